"""Just enough of a Language Server Protocol client to ask an editor's questions."""
import json
import re
import subprocess


class Server:
    def __init__(self, command, root, **options):
        self.process = subprocess.Popen(command, cwd=root, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options)
        self.requests = self.version = 0
        self.path, self.text = root / "src/main.rs", None
        capabilities = {
            "experimental": {"serverStatusNotification": True},
            "textDocument": {"hover": {"contentFormat": ["plaintext"]}, "diagnostic": {}},
        }
        settings = {"checkOnSave": False, "cachePriming": {"enable": False}}
        self.request("initialize", rootUri=root.as_uri(), capabilities=capabilities, initializationOptions=settings)
        self.send(method="initialized", params={})
        while True:
            message = self.receive()
            if message.get("method") == "experimental/serverStatus" and message["params"]["quiescent"]:
                if message["params"]["health"] != "ok":
                    raise RuntimeError(message["params"])
                return

    def send(self, **message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self):
        length = int(self.process.stdout.readline().split(b":")[1])
        self.process.stdout.readline()
        message = json.loads(self.process.stdout.read(length))
        if "method" in message and "id" in message:
            self.send(id=message["id"], result=None)
        return message

    def request(self, method, **params):
        content_modified, cancelled = -32801, -32802
        while True:
            self.requests += 1
            self.send(id=self.requests, method=method, params=params or None)
            while "method" in (answer := self.receive()) or answer["id"] != self.requests:
                pass
            if "error" not in answer:
                return answer.get("result")
            if answer["error"]["code"] not in (content_modified, cancelled):
                raise RuntimeError(f"{method}: {answer['error']['message']}")

    def show(self, text):
        """Makes `text` the content of the open file."""
        self.version += 1
        document = {"uri": self.path.as_uri(), "version": self.version}
        if self.text is None:
            self.send(method="textDocument/didOpen", params={"textDocument": {**document, "languageId": "rust", "text": text}})
        else:
            self.send(method="textDocument/didChange", params={"textDocument": document, "contentChanges": [{"text": text}]})
        self.text = text

    def ask(self, method, place=None, **params):
        """`place` is some of the text, with `‸` for the cursor."""
        if place:
            before = self.text[: self.text.index(place.replace("‸", "")) + place.index("‸")]
            params["position"] = {"line": before.count("\n"), "character": len(before.rsplit("\n")[-1])}
        return self.request(f"textDocument/{method}", textDocument={"uri": self.path.as_uri()}, **params)

    def offsets(self, span):
        starts = [0] + [match.end() for match in re.finditer("\n", self.text)]
        return tuple(starts[span[end]["line"]] + span[end]["character"] for end in ("start", "end"))

    def close(self):
        self.request("shutdown")
        self.send(method="exit")
        self.process.wait()

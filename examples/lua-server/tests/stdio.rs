//! Drives the server as an editor does.

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use std::{
    io::BufReader,
    process::{Child, ChildStdout, Command, Stdio},
};

const URI: &str = "file:///sample.lua";

/// `𝄞` is four bytes and two UTF-16 units, and `é` two bytes and one unit.
const SAMPLE: &str = "--[[ Noten\r\n𝄞 ]]\r\nlocal clé = 1\r\n";

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    version: i32,
}

impl Editor {
    /// Also gives the diagnostics.
    fn open(text: &str) -> (Self, Vec<Value>) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lua-server"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut editor = Self { output: BufReader::new(server.stdout.take().unwrap()), server, version: 1 };
        let capabilities = &editor.ask("initialize", json!({ "capabilities": {} }))["result"]["capabilities"];
        assert_eq!(capabilities["textDocumentSync"], 2, "it is incremental");
        editor.tell("initialized", json!({}));
        let document = json!({ "uri": URI, "languageId": "lua", "version": 1, "text": text });
        editor.tell("textDocument/didOpen", json!({ "textDocument": document }));
        let diagnostics = editor.diagnostics();
        (editor, diagnostics)
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Value {
        serde_json::to_value(Message::read(&mut self.output).unwrap().expect("the server has ended")).unwrap()
    }

    fn tell(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params).into());
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.into(), params).into());
        self.receive()
    }

    fn ask_about_document(&mut self, method: &str, mut params: Value) -> Vec<Value> {
        params["textDocument"] = json!({ "uri": URI });
        let answer = self.ask(&format!("textDocument/{method}"), params);
        answer["result"].as_array().unwrap_or_else(|| panic!("{answer}")).clone()
    }

    /// Each as its range and its message.
    fn diagnostics(&mut self) -> Vec<Value> {
        let params = &self.receive()["params"];
        assert_eq!((&params["uri"], &params["version"]), (&json!(URI), &json!(self.version)));
        params["diagnostics"].as_array().unwrap().iter().map(|it| json!([flat(&it["range"]), it["message"]])).collect()
    }

    fn edit(&mut self, changes: &[([u32; 4], &str)]) -> Vec<Value> {
        let range = |[a, b, c, d]: [u32; 4]| json!({ "start": at(a, b), "end": at(c, d) });
        let change = |&(place, text): &([u32; 4], &str)| json!({ "range": range(place), "text": text });
        self.version += 1;
        let (document, changes): (_, Vec<_>) =
            (json!({ "uri": URI, "version": self.version }), changes.iter().map(change).collect());
        self.tell("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
        self.diagnostics()
    }

    fn close(mut self) {
        self.tell("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
        assert_eq!(self.receive()["params"]["diagnostics"], json!([]));
        self.ask("shutdown", Value::Null);
        self.tell("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

fn at(line: u32, character: u32) -> Value {
    json!({ "line": line, "character": character })
}

fn flat(range: &Value) -> Value {
    json!([range["start"]["line"], range["start"]["character"], range["end"]["line"], range["end"]["character"]])
}

#[test]
fn diagnostics_follow_the_edits_in_utf16() {
    let (mut editor, diagnostics) = Editor::open(SAMPLE);
    assert_eq!(diagnostics, [json!([[2, 8, 2, 9], "unexpected character 'é'"])]);
    assert!(editor.edit(&[([2, 8, 2, 9], "e"), ([2, 12, 2, 99], "'𝄞é' .. f(1)")]).is_empty());

    let diagnostics = editor.edit(&[([2, 24, 2, 24], "+")]);
    assert_eq!((diagnostics.len(), &diagnostics[0][0]), (1, &json!([2, 25, 2, 26])));
    let diagnostics = editor.edit(&[([2, 24, 2, 25], ""), ([1, 5, 1, 5], "break")]);
    assert_eq!((diagnostics.len(), &diagnostics[0][0]), (1, &json!([1, 5, 1, 10])), "the compiler's own check");
    assert!(editor.edit(&[([1, 10, 1, 5], ""), ([99, 0, 99, 0], "f()"), ([1, 1, 1, 1], "")]).is_empty());
    editor.close();
}

#[test]
fn symbols_and_folds_outlast_a_broken_statement() {
    let text =
        "--[[ é\n]]\nfunction a.b:c()\n  x = = '𝄞' local n <const> = {\n    1,\n  }\nend\nlocal function d() end\n";
    let (mut editor, diagnostics) = Editor::open(text);
    assert_eq!(diagnostics.len(), 1);

    let brief = |symbol: &Value| json!([symbol["name"], symbol["kind"], flat(&symbol["selectionRange"])]);
    let symbols = editor.ask_about_document("documentSymbol", json!({}));
    assert_eq!(
        symbols.iter().map(brief).collect::<Value>(),
        json!([["a.b:c", 6, [2, 9, 2, 14]], ["d", 12, [7, 15, 7, 16]]])
    );
    assert_eq!(brief(&symbols[0]["children"][0]), json!(["n", 14, [3, 19, 3, 20]]));

    let folds = editor.ask_about_document("foldingRange", json!({}));
    let folds: Value = folds.iter().map(|fold| json!([fold["startLine"], fold["endLine"], fold["kind"]])).collect();
    assert_eq!(folds, json!([[0, 1, "comment"], [2, 5, null], [3, 4, null]]));
    editor.close();
}

#[test]
fn a_selection_grows_by_nodes() {
    let (mut editor, _) = Editor::open("f('𝄞', a + b * c)\n");
    let answer = editor.ask_about_document("selectionRange", json!({ "positions": [at(0, 12)] }));
    let chain = std::iter::successors(answer.first(), |selection| selection.get("parent"));
    let wanted = json!([[0, 12, 0, 13], [0, 12, 0, 17], [0, 8, 0, 17], [0, 1, 0, 18], [0, 0, 0, 18], [0, 0, 1, 0]]);
    assert_eq!(chain.map(|selection| flat(&selection["range"])).collect::<Value>(), wanted);
    editor.close();
}

#[test]
fn completion_offers_the_keywords_that_fit() {
    let (mut editor, _) = Editor::open("x = = 1\nif '𝄞' then f() e\nend -- e\nfor k, v  do end\nx = 'e'\nx = 'an e");
    let mut offered = |line, character| {
        let items = editor.ask_about_document("completion", json!({ "position": at(line, character) }));
        items.iter().map(|item| item["label"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(offered(1, 18), "else elseif end");
    assert_eq!(offered(1, 8), "then or and");
    assert_eq!(offered(3, 9), "in");
    assert_eq!([offered(2, 8), offered(2, 7), offered(4, 6), offered(5, 9)], [""; 4], "in comments and strings");
    editor.close();
}

#[test]
fn bad_requests_and_deep_nesting_do_not_stop_it() {
    let (mut editor, _) = Editor::open(&("local function f() ".repeat(2000) + &"end ".repeat(2000)));
    assert_eq!(editor.ask("textDocument/hover", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.ask("textDocument/completion", json!(7))["error"]["code"], -32602);
    let unopened = editor.ask("textDocument/foldingRange", json!({ "textDocument": { "uri": "file:///other.lua" } }));
    assert_eq!(unopened["error"]["message"], "file:///other.lua is not open");
    assert_eq!(editor.ask_about_document("documentSymbol", json!({})).len(), 1);
    assert_eq!(editor.ask_about_document("selectionRange", json!({ "positions": [at(0, 38_000)] })).len(), 1);
    editor.close();
}

"""What the comparisons of the Python example with CPython share."""
import ast
import io
import json
import subprocess
import sys
import tempfile
import tokenize
import warnings
from itertools import accumulate
from pathlib import Path

if sys.version_info[:2] != (3, 11):
    sys.exit("the oracle must be Python 3.11")
warnings.simplefilter("ignore")

BATCH = 200


def library(folder=None):
    """The path and bytes of each file in an encoding that the example reads. The default is the standard library."""
    paths = sorted(Path(folder or Path(ast.__file__).parent).rglob("*.py"))
    paths = [path for path in paths if path.is_file() and (folder or "site-packages" not in path.parts)]
    files = [(path, source) for path in paths if encoding(source := path.read_bytes())]
    if not files:
        sys.exit("no Python file found")
    return files


def encoding(source):
    try:
        name = tokenize.detect_encoding(io.BytesIO(source).readline)[0]
        source.decode(name)
    except (SyntaxError, ValueError, LookupError):
        return None
    return name if name in ("utf-8", "utf-8-sig", "iso-8859-1") else None


def parse(source):
    """CPython's tree, or its error."""
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError) as error:
        return error


def answers(binary, options, sources):
    """The line of JSON that the example prints for each source."""
    with tempfile.TemporaryDirectory() as scratch:
        for first in range(0, len(sources), BATCH):
            batch = sources[first : first + BATCH]
            paths = [Path(scratch, f"{index}.py") for index in range(len(batch))]
            for path, source in zip(paths, batch):
                path.write_bytes(source)
            done = subprocess.run([binary, *options, *paths], capture_output=True, timeout=300)
            lines = done.stdout.splitlines()
            if done.returncode not in (0, 1) or len(lines) != len(batch):
                sys.exit(f"status {done.returncode} on source {first + len(lines)}: {done.stderr[-500:]}")
            yield from map(json.loads, lines)


def literal(value):
    match value:
        case None | bool():
            return value
        case int():
            return {"int": f"{value:x}"}
        case float():
            return {"float": value}
        case complex():
            return {"imaginary": value.imag}
        case bytes():
            return {"bytes": list(value)}
        case str() if any("\ud800" <= character <= "\udfff" for character in value):
            return {"code_points": list(map(ord, value))}
        case str():
            return value
    return {"ellipsis": None}


class Difference(Exception):
    pass


def tree_difference(source, theirs, ours):
    """How the example's `--tree` differs from CPython's, or None.

    Inside an f-string only fields and values count: 3.11 gives many nodes there the place of the whole string.
    """
    name, lines = encoding(source), source.splitlines(True)
    starts = [0, *accumulate(map(len, lines))]
    starts[0] = 3 if name == "utf-8-sig" else 0

    def offset(line, column):
        if name == "iso-8859-1":
            column = len(lines[line - 1].decode(name).encode()[:column].decode())
        return starts[line - 1] + column

    def same(what, wanted, got):
        if type(wanted) is not type(got) or wanted != got:
            raise Difference(f"{what} is {got!r:.80}, not {wanted!r:.80}")

    def compare(what, wanted, got, has_places):
        if isinstance(wanted, list):
            same(f"the length of {what}", len(wanted), len(got))
            for pair in zip(wanted, got):
                compare(what, *pair, has_places)
        elif isinstance(wanted, (ast.expr_context, ast.boolop, ast.operator, ast.unaryop, ast.cmpop)):
            same(what, type(wanted).__name__, got)
        elif isinstance(wanted, ast.AST):
            compare_nodes(what, wanted, got or {}, has_places)
        else:
            same(what, wanted, got)

    def compare_nodes(what, wanted, got, has_places):
        kind, span = type(wanted).__name__, got.pop("span", None)
        same(what, kind, got.pop("node", None))
        if has_places and hasattr(wanted, "lineno"):
            place = [offset(wanted.lineno, wanted.col_offset), offset(wanted.end_lineno, wanted.end_col_offset)]
            same(f"the span of {kind} on line {wanted.lineno}", place, span)
        fields = [field for field in wanted._fields if field not in ("type_comment", "type_ignores")]
        same(f"the list of fields of {kind}", fields, list(got))
        for field in fields:
            what, value = f"{kind}.{field} at {span}", getattr(wanted, field)
            if kind in ("Constant", "MatchSingleton") and field == "value":
                for key in {"float", "imaginary"} & set(got[field] if isinstance(got[field], dict) else ()):
                    got[field][key] = float(got[field][key])
                same(what, literal(value), got[field])
            else:
                compare(what, value, got[field], has_places and kind != "JoinedStr")

    if not isinstance(theirs, ast.AST):
        return ours and f"accepted, but CPython says: {getattr(theirs, 'msg', theirs)}"
    if ours is None:
        return "refused, but CPython accepts it"
    try:
        return compare("the root", theirs, ours, True)
    except Difference as difference:
        return str(difference)

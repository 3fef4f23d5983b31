"""Compares our parser with `ast.parse`, reports on standard error, and exits with 1 if they differ.

Its argument chooses the texts: `library` is the standard library, `changed` is 5,000 of its files with one token
changed, and `cases` is `valid.txt` and `invalid.txt`, and then the valid texts with one token changed.

It prints each text after a line with its length. `reference.rs` answers with a line: our tree, or our error.
"""

import ast
import gc
import io
import itertools
import json
import pathlib
import random
import sys
import sysconfig
import tokenize
import warnings

if sys.version_info[:2] != (3, 11):
    sys.exit(f"this is Python {sys.version.split()[0]}, not 3.11")

SPARE_TOKENS = """
    False None True and as assert async await break class continue def del elif else except finally for from global
    if import in is lambda nonlocal not or pass raise return try while with yield match case _ x 0 1.5 2j 'a' b'a'
    f'{x}' ( ) [ ] { } , : ; . ... = := -> += **= + - * ** / // % @ ~ | & ^ << >> < > == != <= >= ! ? \\
""".split() + ["\n", "\n  "]


class Difference(Exception):
    pass


def constant(value):
    """A constant as the command writes it, but for large integers."""
    if value is ...:
        return {"_type": "Ellipsis"}
    if isinstance(value, bytes):
        return {"_type": "bytes", "hex": value.hex()}
    if isinstance(value, complex):
        return {"_type": "complex", "imag": value.imag}
    if isinstance(value, str):
        # JSON cannot tell two surrogates from the character that they encode.
        return value.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
    return value


class Comparison:
    """Walks Python's tree of a file beside ours."""

    FIELDS = {
        kind: [field for field in kind._fields if field not in ("type_comment", "type_ignores")]
        for kind in vars(ast).values()
        if isinstance(kind, type) and issubclass(kind, ast.AST)
    }

    def __init__(self, data):
        encoding = tokenize.detect_encoding(iter(data.splitlines(True)).__next__)[0]
        if not encoding.startswith("utf-8"):
            data = data.decode(encoding).encode()
        self.starts = [0, 0, *itertools.accumulate(map(len, data.splitlines(True)))]
        self.starts[1] = 3 if encoding == "utf-8-sig" else 0
        self.nodes = 0

    def value(self, theirs, ours, has_places):
        if isinstance(theirs, ast.AST):
            self.node(theirs, ours, has_places)
        elif type(theirs) is list and type(ours) is list and len(theirs) == len(ours):
            for pair in zip(theirs, ours):
                self.value(*pair, has_places)
        elif type(theirs) is not type(ours) or theirs != ours:
            if type(ours) is dict and ours["_type"] == "int":
                ours = int(ours["literal"], 0)
            if repr(constant(theirs)) != repr(ours):
                raise Difference(f"{ours!a:.200} for {theirs!a:.200}")

    def node(self, theirs, ours, has_places):
        kind = type(theirs)
        fields = self.FIELDS[kind]
        if not fields and not kind._attributes:
            return self.value(kind.__name__, ours, False)
        self.nodes += 1
        size = 1 + len(fields) + 2 * bool(kind._attributes)
        if type(ours) is not dict or ours["_type"] != kind.__name__ or len(ours) != size:
            raise Difference(f"{ours!a:.200} for {ast.dump(theirs)!a:.200}")
        if has_places and kind._attributes:
            span = self.starts[theirs.lineno] + theirs.col_offset, self.starts[theirs.end_lineno] + theirs.end_col_offset
            if span != (ours["start"], ours["end"]):
                raise Difference(f"line {theirs.lineno}: {ours!a:.100} for the bytes {span}")
        if kind is ast.JoinedStr:
            return self.pieces(theirs, ours, has_places and theirs.lineno == theirs.end_lineno)
        for field in fields:
            self.value(getattr(theirs, field), ours[field], has_places)

    def pieces(self, theirs, ours, has_places):
        """Python 3.11 gives each piece of an f-string the place of the whole, and can only place a field's
        expression if the string is on one line."""
        if len(theirs.values) != len(ours["values"]):
            raise Difference(f"{ours!a:.200} for {ast.dump(theirs)!a:.200}")
        for their_piece, our_piece in zip(theirs.values, ours["values"]):
            self.node(their_piece, our_piece, False)
            if has_places and type(their_piece) is ast.FormattedValue:
                counted = self.nodes
                self.node(their_piece.value, our_piece["value"], True)
                self.nodes = counted


def compare(texts):
    """Compares the verdict on each text, and the tree if it is valid. Returns how many are."""
    count, valid, nodes, differences = 0, 0, 0, []
    for count, (name, data) in enumerate(texts, 1):
        sys.stdout.buffer.write(b"%d\n%b" % (len(data), data))
        sys.stdout.buffer.flush()
        try:
            theirs = ast.parse(data)
        except (SyntaxError, ValueError) as refusal:
            theirs = refusal
        ours = json.loads(sys.stdin.buffer.readline())
        try:
            if isinstance(theirs, Exception) != isinstance(ours, str):
                raise Difference(f"{ours!a:.200} for {theirs!a}")
            if not isinstance(ours, str):
                comparison = Comparison(data)
                comparison.node(theirs, ours, True)
                valid, nodes = valid + 1, nodes + comparison.nodes
        except Difference as difference:
            differences.append(f"{name}: {difference}")
    print(f"{count} texts, {valid} valid, {nodes} nodes", *differences, sep="\n", file=sys.stderr)
    if differences:
        sys.exit(f"{len(differences)} differences")
    return valid


def library():
    for path in sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")):
        if "site-packages" not in path.parts:
            yield path, path.read_bytes()


def is_small_and_valid(data):
    try:
        return len(data) < 8000 and data.isascii() and bool(ast.parse(data).body)
    except SyntaxError:
        return False


def token_spans(text):
    lines = io.StringIO(text, newline="\n").readlines()
    starts = [0, 0, *itertools.accumulate(map(len, lines))]
    tokens = tokenize.generate_tokens(iter(lines).__next__)
    kept = (token for token in tokens if token.string and token.type not in (tokenize.COMMENT, tokenize.NL))
    return [(starts[token.start[0]] + token.start[1], starts[token.end[0]] + token.end[1]) for token in kept]


def changed(texts, count):
    """Texts in which one token is dropped, doubled or replaced, or has another put before it."""
    choose = random.Random(17).choice
    texts = [(name, data.decode(), spans) for name, data in texts if (spans := token_spans(data.decode()))]
    for _ in range(count):
        name, text, spans = choose(texts)
        start, end = choose(spans)
        old, spare = text[start:end], choose(SPARE_TOKENS)
        new = choose([" ", f"{old} {old}", spare, f"{spare} {old}"])
        yield f"{name} with {new!r} at {start}..{end}", (text[:start] + new + text[end:]).encode()


def cases(name):
    lines = pathlib.Path(__file__).with_name(name).read_text("utf-8").splitlines()
    texts = (line.partition("  ⇒ ")[0] for line in lines if line and not line.startswith("# "))
    return [(text, text.translate(str.maketrans("⏎␍⇥␌", "\n\r\t\f")).encode()) for text in texts]


def main(what):
    if what == "library":
        assert compare(library()) > 400, "the standard library is incomplete"
    elif what == "changed":
        small = [(path, data) for path, data in library() if is_small_and_valid(data)]
        assert 100 < compare(changed(small, 5000)) < 2500
    else:
        valid = cases("valid.txt")
        assert compare(valid + cases("invalid.txt")) == len(valid)
        assert compare(changed(valid, 5000)) > 500


warnings.simplefilter("ignore")
sys.setrecursionlimit(10_000)
gc.disable()  # The trees have no cycles, and looking for some would double the time.
main(*sys.argv[1:])

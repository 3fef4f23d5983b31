"""Compares the command with `ast.parse`, and exits with 1 if they differ.

    reference.py COMMAND FOLDER library|changed|cases

`library` takes the standard library, `changed` 5,000 of its files with one token changed, and `cases` the texts
in `valid.txt` and `invalid.txt`, as they are and with one token changed. Texts are written to FOLDER.
"""

import ast
import gc
import io
import itertools
import json
import pathlib
import random
import re
import subprocess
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


def compare(command, folder, paths):
    """Compares the verdict on each file, and the tree if it is valid. Returns how many are."""
    differences, valid, nodes = [], 0, 0
    for start in range(0, len(paths), 500):
        batch = paths[start : start + 500]
        with open(folder / "trees", "w+b") as trees:
            run = subprocess.run([command, "--json", *batch], stdout=trees, stderr=subprocess.PIPE)
            assert run.returncode == bool(run.stderr), run.stderr[-1000:]
            errors = dict(re.findall(r"^(.*?):(\d+:\d+: .*)", run.stderr.decode(), re.MULTILINE)[::-1])
            trees.seek(0)
            for path in batch:
                data, error = path.read_bytes(), errors.get(str(path))
                ours = None if error else json.loads(trees.readline())
                try:
                    theirs = ast.parse(data)
                    if error:
                        raise Difference(f"Python accepts it, but {error}")
                    comparison = Comparison(data)
                    comparison.node(theirs, ours, True)
                    valid, nodes = valid + 1, nodes + comparison.nodes
                except (SyntaxError, ValueError) as refusal:
                    if not error:
                        differences.append(f"{path}: only Python refuses it: {refusal}")
                except Difference as difference:
                    differences.append(f"{path}: {difference}")
    print(f"{len(paths)} files, {valid} valid, {nodes} nodes, {len(differences)} differences", *differences, sep="\n")
    if differences:
        sys.exit(1)
    return valid


def library():
    root = pathlib.Path(sysconfig.get_path("stdlib"))
    paths = sorted(path for path in root.rglob("*.py") if "site-packages" not in path.parts)
    assert len(paths) > 400, "the standard library is incomplete"
    return paths


def token_spans(text):
    lines = io.StringIO(text, newline="\n").readlines()
    starts = [0, 0, *itertools.accumulate(map(len, lines))]
    tokens = tokenize.generate_tokens(iter(lines).__next__)
    kept = (token for token in tokens if token.string and token.type not in (tokenize.COMMENT, tokenize.NL))
    return [(starts[token.start[0]] + token.start[1], starts[token.end[0]] + token.end[1]) for token in kept]


def changed(texts, count):
    """Texts in which one token is dropped, doubled or replaced, or has another put before it."""
    choose, spans = random.Random(17).choice, {}
    while count:
        text = choose(texts)
        if text not in spans:
            spans[text] = token_spans(text)
        if spans[text]:
            start, end = choose(spans[text])
            old, new = text[start:end], choose(SPARE_TOKENS)
            yield text[:start] + choose([" ", f"{old} {old}", new, f"{new} {old}"]) + text[end:]
            count -= 1


def written(folder, texts):
    paths = []
    for number, text in enumerate(texts):
        paths.append(folder / f"{number}.py")
        paths[-1].write_bytes(text.encode())
    return paths


def small_texts():
    for path in library():
        if path.stat().st_size < 8000 and (data := path.read_bytes()).isascii():
            try:
                ast.parse(data)
                yield data.decode()
            except SyntaxError:
                pass


def cases(name):
    lines = pathlib.Path(__file__).with_name(name).read_text("utf-8").splitlines()
    texts = (line.partition("  ⇒ ")[0] for line in lines if line and not line.startswith("# "))
    return [text.translate(str.maketrans("⏎␍⇥␌", "\n\r\t\f")) for text in texts]


def main(command, folder, what):
    folder = pathlib.Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    if what == "library":
        assert compare(command, folder, library()) > 400
    elif what == "changed":
        assert 100 < compare(command, folder, written(folder, changed(list(small_texts()), 5000))) < 2500
    else:
        valid = cases("valid.txt")
        assert compare(command, folder, written(folder, valid + cases("invalid.txt"))) == len(valid)
        assert compare(command, folder, written(folder, changed(valid, 10000))) > 500


warnings.simplefilter("ignore")
sys.setrecursionlimit(10_000)
gc.disable()  # The trees have no cycles, and looking for some would double the time.
main(*sys.argv[1:])

"""Measures `syntagme lsp` on the JavaScript grammar, on Linux: python3 benches/language_server.py SYNTAGME [EDITS]

Fails if the server's memory grows by over a quarter between the first tenth of the edits and the last.
"""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

GRAMMAR = Path(__file__).resolve().parent.parent / "examples/javascript/src/javascript.gram"
TEXT = GRAMMAR.read_text()
server = subprocess.Popen([sys.argv[1], "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
version = 0


def send(method, params, **more):
    body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
    server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    server.stdin.flush()


def receive():
    length = int(server.stdout.readline().split(b":")[1])
    server.stdout.readline()
    return json.loads(server.stdout.read(length))


def processor_seconds():
    threads = Path(f"/proc/{server.pid}/task").iterdir()
    return sum(int((thread / "schedstat").read_text().split()[0]) for thread in threads) / 1e9


def resident_megabytes():
    return int(Path(f"/proc/{server.pid}/status").read_text().split("VmRSS:")[1].split()[0]) / 1000


def edit(text, words):
    """The seconds, of the clock and of the processor, until a diagnostic of the new text holds these words."""
    global version
    version += 1
    start = time.perf_counter(), processor_seconds()
    document = {"uri": GRAMMAR.as_uri(), "version": version}
    send("textDocument/didChange", {"textDocument": document, "contentChanges": [{"text": text}]})
    while True:
        published = receive()["params"]
        if published["version"] == version and any(words in it["message"] for it in published["diagnostics"]):
            return time.perf_counter() - start[0], processor_seconds() - start[1]


def wait_until_idle():
    before = None
    while before != (before := processor_seconds()):
        time.sleep(0.5)


send("initialize", {"capabilities": {}, "rootUri": GRAMMAR.parents[3].as_uri()}, id=1)
receive()
send("initialized", {})
edit(TEXT + "rule", "expected")
for name, text, words in [
    ("missing `;`", TEXT.replace("limit depth 1000;", "limit depth 1000"), "expected"),
    ("open bracket", TEXT.replace('"new" "." "target"', '"new" ("." "target"'), "expected"),
    ("conflict", TEXT.replace('left "??";', ""), "•"),
]:
    assert text != TEXT
    clock, processor = zip(*(wait_until_idle() or edit(text, words) for _ in range(5)))
    print(f"{name}: {statistics.median(clock) * 1000:.0f} ms, {statistics.median(processor) * 1000:.0f} ms of processor time")

edits = int(sys.argv[2]) if len(sys.argv) > 2 else 1000
sizes = []
for number in range(edits):
    # Most edits are overtaken by the next, as in typing; every twentieth is checked to its end.
    if number % 20 == 0:
        edit(f"{TEXT}rule spare{number} = 'x';", "no entry point uses")
    else:
        edit(f"{TEXT}rule spare{number} =", "expected")
    sizes.append(resident_megabytes())
first, last = max(sizes[: edits // 10]), max(sizes[-edits // 10 :])
print(f"memory: {first:.0f} MB in the first tenth of {edits} edits, {last:.0f} MB in the last")
send("shutdown", None, id=2)
send("exit", None)
server.communicate()
sys.exit(server.returncode or last > first * 1.25)

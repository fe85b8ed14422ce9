"""A small client of the language server, for the tests and the benchmark."""
import json
import os
import select
import subprocess
import time
from typing import Any, Callable, Optional

Json = Any

# What a modern editor declares.
CAPABLE = {
    "workspace": {"inlayHint": {"refreshSupport": True}},
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "completion": {"completionItem": {"documentationFormat": ["markdown"]},
                       "completionItemKind": {"valueSet": list(range(1, 26))}},
        "signatureHelp": {"signatureInformation": {"documentationFormat": ["markdown"],
                                                   "parameterInformation": {"labelOffsetSupport": True}}},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}},
                       "isPreferredSupport": True},
        "rename": {"prepareSupport": True},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}}


def position(line: int, character: int) -> Json:
    return {"line": line, "character": character}


def span(line: int, start: int, end: int) -> Json:
    return {"start": position(line, start), "end": position(line, end)}


def framed(message: Json) -> bytes:
    body = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


class Client:
    PATIENCE = 60.0

    def __init__(self, program: str) -> None:
        self.process = subprocess.Popen([program, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread = b""
        self.skipped: list[Json] = []
        self.count = 0

    def initialize(self, **parameters: Json) -> Json:
        result = self.request("initialize", {"capabilities": CAPABLE, **parameters})["result"]
        self.notify("initialized", {})
        return result

    def write(self, data: bytes) -> None:
        assert self.process.stdin is not None
        while data:
            data = data[os.write(self.process.stdin.fileno(), data):]

    def notify(self, method: str, parameters: Json) -> None:
        self.write(framed({"method": method, "params": parameters}))

    def request(self, method: str, parameters: Json) -> Json:
        self.count += 1
        self.write(framed({"id": self.count, "method": method, "params": parameters}))
        return self.wait_for(lambda message: message.get("id") == self.count and "method" not in message)

    def receive(self, deadline: float) -> Json:
        assert self.process.stdout is not None
        while True:
            header, blank, rest = self.unread.partition(b"\r\n\r\n")
            length = int(header.split(b":")[1]) if blank else 0
            if blank and len(rest) >= length:
                self.unread = rest[length:]
                return json.loads(rest[:length])
            if not select.select([self.process.stdout], [], [], max(deadline - time.monotonic(), 0))[0]:
                raise TimeoutError(f"the server is silent after {self.skipped[-3:]}")
            data = os.read(self.process.stdout.fileno(), 1 << 20)
            if not data:
                raise EOFError("the server ended")
            self.unread += data

    def wait_for(self, wanted: Callable[[Json], object]) -> Json:
        for message in self.skipped:
            if wanted(message):
                self.skipped.remove(message)
                return message
        deadline = time.monotonic() + self.PATIENCE
        while not wanted(message := self.receive(deadline)):
            self.skipped.append(message)
        return message

    def hear(self, method: str) -> Json:
        return self.wait_for(lambda message: message.get("method") == method).get("params")

    def diagnostics(self, uri: str) -> Json:
        return self.wait_for(lambda message: message.get("params", {}).get("uri") == uri)["params"]["diagnostics"]

    def open(self, uri: str, text: str) -> Json:
        self.skipped.clear()
        self.notify("textDocument/didOpen",
                    {"textDocument": {"uri": uri, "languageId": "polymat", "version": 0, "text": text}})
        return self.diagnostics(uri)

    def change(self, uri: str, text: str, place: Optional[Json] = None) -> None:
        self.skipped.clear()
        edit = {"text": text, **({"range": place} if place else {})}
        self.notify("textDocument/didChange", {"textDocument": {"uri": uri, "version": 1}, "contentChanges": [edit]})

    def close(self) -> int:
        for stream in (self.process.stdin, self.process.stdout):
            if stream is not None:
                stream.close()
        return self.process.wait(self.PATIENCE)

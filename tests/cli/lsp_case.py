"""The fixture of the language server's tests. In a script, | marks the cursor."""
import tempfile
import time
import unittest
from pathlib import Path
from typing import Callable

from harness import PROGRAM
from lsp_client import Client, Json, position

WHOLE = {"start": position(0, 0), "end": position(9999, 0)}


class ServerTest(unittest.TestCase):
    options: Json = {"evaluate": False}

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="pöly mat ")))
        self.uri = (self.folder / "a.pmat").as_uri()
        self.start(rootUri=self.folder.as_uri())

    def start(self, **parameters: Json) -> None:
        """Turns to a new server, initialized with these parameters."""
        self.client = Client(PROGRAM)
        self.addCleanup(self.client.close)
        self.offer = self.client.initialize(initializationOptions=self.options, **parameters)["capabilities"]

    def request(self, method: str, **more: Json) -> Json:
        return self.client.request(f"textDocument/{method}", {"textDocument": {"uri": self.uri}, **more})

    def ask(self, method: str, script: str, **more: Json) -> Json:
        lines = script.split("|")[0].split("\n")
        self.client.open(self.uri, script.replace("|", ""))
        response = self.request(method, position=position(len(lines) - 1, len(lines[-1])), **more)
        return response["result"] if "result" in response else response["error"]

    def eventually(self, fetch: Callable[[], Json]) -> Json:
        deadline = time.monotonic() + Client.PATIENCE
        while not (found := fetch()) and time.monotonic() < deadline:
            time.sleep(0.02)
        return found

    def hints(self) -> Json:
        return [(hint["position"], hint["label"]) for hint in self.request("inlayHint", range=WHOLE)["result"]]

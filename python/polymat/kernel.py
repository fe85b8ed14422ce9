"""The Jupyter kernel. Cells go to the same kind of session as the lines of the REPL."""
from __future__ import annotations

import json
import re
import signal
import time
import uuid
from importlib import metadata
from typing import Any, Callable

from ipykernel.kernelapp import IPKernelApp
from ipykernel.kernelbase import Kernel

from .bridge import Bridge, Message
from .errors import ProcessError

SECONDS_BEFORE_PROGRESS = 1


def _version() -> str:
    try:
        return metadata.version("polymat")
    except metadata.PackageNotFoundError:
        return "unknown"


def _failure(answer: Message) -> Message:
    return {"ename": "error", "evalue": answer["error"],
            "traceback": answer.get("text", "error: " + answer["error"]).splitlines()}


def _forms(shown: Message) -> Message:
    data = {"text/plain": shown["show"].rstrip("\n")}
    if "latex" in shown:
        data["text/latex"] = f"$\\displaystyle {shown['latex']}$"
    if "picture" in shown:
        data["image/svg+xml"] = shown["picture"]
    return data


class PolymatKernel(Kernel):
    implementation = "polymat"
    implementation_version = _version()
    banner = "polymat. Type help to begin."
    language_info = {"name": "polymat", "version": _version(), "mimetype": "text/x-polymat", "file_extension": ".pmat",
                     "codemirror_mode": "julia", "pygments_lexer": "julia"}

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self._bridge = Bridge()
        self._is_stopped = False
        self._progress_display: str | None = None

    @property
    def kernel_info(self) -> Message:
        """ipykernel would offer subshells and a debugger in our name."""
        return {**super().kernel_info, "supported_features": []}

    async def create_subshell_request(self, socket: Any, ident: Any, parent: Message) -> None:
        refusal = _failure({"error": "this kernel has no subshells"})
        self.session.send(socket, "create_subshell_reply", {"status": "error", **refusal}, parent, ident)

    async def do_execute(self, code: str, silent: bool, store_history: bool = True,
                         user_expressions: dict[str, str] | None = None, allow_stdin: bool = False) -> Message:
        self._is_stopped = False
        # A KeyboardInterrupt could strike in the middle of a message. The program stops the work, and answers as usual.
        usual = signal.signal(signal.SIGINT, self._stop)
        try:
            answer = self._run(code, "bindings", lambda _: None) if silent else self._run_cell(code)
            asked = {} if "error" in answer else user_expressions or {}
            values = {name: self._evaluate(expression) for name, expression in asked.items()}
        finally:
            signal.signal(signal.SIGINT, usual)
        reply = {"status": "ok", "execution_count": self.execution_count, "payload": [], "user_expressions": values}
        return {**reply, "status": "error", **_failure(answer)} if "error" in answer else reply

    def do_complete(self, code: str, cursor_pos: int) -> Message:
        answer = self._ask("complete", code[:cursor_pos].rpartition("\n")[2])
        return {"status": "ok", "matches": answer.get("words", []), "metadata": {},
                "cursor_start": cursor_pos - len(answer.get("typed", "")), "cursor_end": cursor_pos}

    def do_inspect(self, code: str, cursor_pos: int, *_: Any, **__: Any) -> Message:
        """The word at the cursor, or the function whose bracket has just been opened."""
        words = [word[1] for word in re.finditer(r"(\w+)\(?", code) if word.start() <= cursor_pos <= word.end()]
        text = self._ask("help", words[0]).get("text") if words else None
        data = {"text/plain": text} if text else {}
        return {"status": "ok", "found": bool(data), "data": data, "metadata": {}}

    def do_is_complete(self, code: str) -> Message:
        goes_on = self._ask("goes_on", code + "\n").get("goes_on")
        return {"status": "incomplete", "indent": "  "} if goes_on else {"status": "complete"}

    def do_shutdown(self, restart: bool) -> Message:
        self._bridge.close()
        return {"status": "ok", "restart": restart}

    def _ask(self, question: str, text: str) -> Message:
        if not self._bridge.is_alive():
            return {}
        self._bridge.send(json.dumps({question: True, "text": text}))
        while "progress" in (answer := self._bridge.receive()):
            pass
        return answer

    def _stop(self, *_: Any) -> None:
        self._is_stopped = True
        self._bridge.interrupt()

    def _run(self, code: str, leaves: str, take: Callable[[Message], None]) -> Message:
        """`leaves` is a Session::Leaves. `take` gets the messages that come before the answer."""
        try:
            self._bridge.send(json.dumps({"text": code, "leaves": leaves}))
            while (message := self._bridge.receive()).keys() & {"progress", "say", "show"}:
                # The program forgets an interrupt that comes before it has read the cell.
                if self._is_stopped:
                    self._bridge.interrupt()
                take(message)
            return message
        except ProcessError as error:
            self._bridge = Bridge()
            return {"error": error.message, "text": f"error: {error.message}, and the bindings are lost"}

    def _run_cell(self, code: str) -> Message:
        started = time.monotonic()

        def take(message: Message) -> None:
            if "progress" in message:
                self._show_progress(message, time.monotonic() - started)
            else:
                self._clear_progress()
                self._show(message)
        answer = self._run(code, "all", take)
        self._clear_progress()
        if "error" in answer:
            self._publish("error", _failure(answer))
        return answer

    def _evaluate(self, expression: str) -> Message:
        messages: list[Message] = []
        answer = self._run(expression, "nothing", messages.append)
        shown = [message for message in messages if message.get("is_answer")]
        if "error" not in answer and not shown:
            answer = {"error": "this is no expression that has a value"}
        if "error" in answer:
            return {"status": "error", **_failure(answer)}
        return {"status": "ok", "data": _forms(shown[-1]), "metadata": {}}

    def _show(self, message: Message) -> None:
        if "say" in message or not (message["is_answer"] or "latex" in message):
            self._publish("stream", {"name": "stdout", "text": message.get("say", message.get("show"))})
            return
        data = _forms(message)
        if message["is_answer"]:
            self._publish("execute_result", {"data": data, "metadata": {}, "execution_count": self.execution_count})
        else:
            self._publish("display_data", {"data": data, "metadata": {}})
        if "svg" in message:
            self._publish("display_data", {"data": {"image/svg+xml": message["svg"], "text/plain": "<the ladder>"},
                                           "metadata": {"image/svg+xml": {"needs_background": "light"}}})

    def _show_progress(self, message: Message, seconds: float) -> None:
        if seconds < SECONDS_BEFORE_PROGRESS:
            return
        count = f": {message['done']}" * (message["done"] + message["total"] > 0)
        count += f" of {message['total']}" * (message["total"] > 0)
        kind = "update_display_data" if self._progress_display else "display_data"
        self._progress_display = self._progress_display or uuid.uuid4().hex
        self._display_progress(kind, f"{message['progress'] or 'working'}{count} ({seconds:.0f} s)")

    def _clear_progress(self) -> None:
        if self._progress_display:
            self._display_progress("update_display_data", "")
            self._progress_display = None

    def _display_progress(self, kind: str, text: str) -> None:
        self._publish(kind, {"data": {"text/plain": text}, "metadata": {},
                             "transient": {"display_id": self._progress_display}})

    def _publish(self, kind: str, content: Message) -> None:
        self.send_response(self.iopub_socket, kind, content)


if __name__ == "__main__":
    IPKernelApp.launch_instance(kernel_class=PolymatKernel)

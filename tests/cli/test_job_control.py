"""The REPL as a job of a shell: ended, suspended and resumed."""
import os
import pty
import select
import signal
import subprocess
import sys
import tempfile
import termios
import time
import unittest
from pathlib import Path

from harness import PROGRAM, STUCK_IN_FLINT

PASTE_ON = "\x1b[?2004h"
PASTE_OFF = "\x1b[?2004l"

# A shell that leaves the terminal's modes alone. It says what became of its job, and resumes it on a line of input.
SHELL = """
import fcntl, os, signal, sys, termios
fcntl.ioctl(0, termios.TIOCSCTTY, 0)
signal.signal(signal.SIGTTOU, signal.SIG_IGN)
job = os.fork()
if job == 0:
    os.setpgid(0, 0)
    os.tcsetpgrp(0, os.getpid())
    print(f"job {os.getpid()};", flush=True)
    for number in (signal.SIGTTOU, signal.SIGTSTP, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)
    os.execv(sys.argv[1], sys.argv[1:])
while True:
    status = os.waitpid(job, os.WUNTRACED)[1]
    os.tcsetpgrp(0, os.getpgrp())
    print("stopped;" if os.WIFSTOPPED(status) else f"ended {os.waitstatus_to_exitcode(status)};", flush=True)
    input()
    os.tcsetpgrp(0, job)
    os.killpg(job, signal.SIGCONT)
"""


class JobControl(unittest.TestCase):
    def start(self, *arguments: str) -> None:
        self.keyboard, self.terminal = pty.openpty()
        self.modes = termios.tcgetattr(self.terminal)
        self.unread = ""
        home = self.enterContext(tempfile.TemporaryDirectory())
        shell = subprocess.Popen([sys.executable, "-c", SHELL, PROGRAM, *arguments], stdin=self.terminal,
                                 stdout=self.terminal, stderr=self.terminal, start_new_session=True,
                                 env={"TERM": "xterm", "HOME": home})
        self.addCleanup(shell.wait)
        self.addCleanup(shell.kill)
        self.addCleanup(os.close, self.keyboard)
        self.addCleanup(os.close, self.terminal)
        self.job = int(self.until(";").split()[-1])
        self.until(PASTE_ON + "> ")

    def until(self, marker: str) -> str:
        while marker not in self.unread:
            self.assertTrue(select.select([self.keyboard], [], [], 60)[0], f"no {marker!r} in {self.unread!r}")
            self.unread += os.read(self.keyboard, 1 << 16).decode()
        before, self.unread = self.unread.split(marker, 1)
        return before

    def type(self, keys: str, answer: str) -> str:
        os.write(self.keyboard, keys.encode())
        return self.until(answer)

    def until_it_catches(self, number: int) -> None:
        """A test types faster than the supervisor wakes up."""
        for _ in range(600):
            caught = Path(f"/proc/{self.job}/status").read_text().split("SigCgt:")[1].split()[0]
            if int(caught, 16) >> (number - 1) & 1:
                return
            time.sleep(0.05)
        self.fail(f"signal {number} is not caught")

    def assert_terminal_is_back(self, printed: str) -> None:
        self.assertEqual(termios.tcgetattr(self.terminal), self.modes)
        self.assertGreater(printed.rfind(PASTE_OFF), printed.rfind(PASTE_ON))

    def test_a_signal_ends_it_at_the_prompt(self) -> None:
        for send, ending in [(os.kill, signal.SIGTERM), (os.killpg, signal.SIGTERM), (os.kill, signal.SIGHUP)]:
            self.start()
            self.assertNotEqual(termios.tcgetattr(self.terminal), self.modes)
            send(self.job, ending)
            self.assert_terminal_is_back(self.until(f"ended {-ending};"))

    def test_a_signal_ends_the_work_and_its_copy(self) -> None:
        self.start()
        self.type(STUCK_IN_FLINT + "\r", "working")
        self.type("\x03", PASTE_ON + "> ")
        self.type("while true do end\r", "working")
        os.kill(self.job, signal.SIGTERM)
        self.assert_terminal_is_back(self.until(f"ended {-signal.SIGTERM};"))
        # Where orphans pass to the system, it may take a while to collect them.
        with self.assertRaises(ProcessLookupError):
            for _ in range(600):
                os.killpg(self.job, 0)
                time.sleep(0.05)

    def test_suspending_keeps_what_is_typed(self) -> None:
        self.start()
        editing = termios.tcgetattr(self.terminal)
        self.type("40 + ", "40 + ")
        for _ in range(2):
            self.assert_terminal_is_back(self.type("\x1a", "stopped;"))
            self.assertIn(PASTE_ON, self.type("\r", "> 40 + "))
            self.until_it_catches(signal.SIGTSTP)
        self.type("2", "2")
        # The shell and the supervisor each send SIGCONT, so the editor may be setting the terminal up a second time.
        deadline = time.monotonic() + 30
        while termios.tcgetattr(self.terminal) != editing:
            self.assertLess(time.monotonic(), deadline, "the editor's modes did not come back")
            time.sleep(0.05)
        self.type("\r", "42\r\n" + PASTE_ON)
        self.assert_terminal_is_back(self.type("\x04", "ended 0;"))

    def test_suspended_time_is_not_the_statements(self) -> None:
        self.start("--timeout", "2.8")
        self.type("while true do end\r", "working (1 s)")
        self.type("\x1a", "stopped;")
        time.sleep(2)
        self.assertIn("working (2 s)", self.type("\r", "time limit"))
        self.until(PASTE_ON + "> ")
        self.type("\x04", "ended 0;")


if __name__ == "__main__":
    unittest.main()

"""The standard streams and signals, in whatever state the program inherits them."""
import json
import os
import select
import signal
import subprocess
import tempfile
import time
import unicodedata
import unittest
from pathlib import Path

from harness import PROGRAM, polymat

CONTROLS = "\x1b[2J\x07\x08\x7f\x9b\u202e"


class Streams(unittest.TestCase):
    def through_full_pipe(self, stream: str, *arguments: str) -> tuple[int, str]:
        """Runs with a non-blocking pipe that has no room at first."""
        reader, writer = os.pipe()
        os.set_blocking(writer, False)
        filling = os.write(writer, bytes(1 << 20))
        with subprocess.Popen([PROGRAM, *arguments], stdout=writer if stream == "out" else subprocess.DEVNULL,
                              stderr=writer if stream == "error" else subprocess.DEVNULL) as process:
            os.close(writer)
            time.sleep(0.6)
            with os.fdopen(reader, "rb") as pipe:
                text = pipe.read()[filling:].decode()
        return process.returncode, text

    def test_output_to_a_non_blocking_pipe(self) -> None:
        self.assertEqual(self.through_full_pipe("out", "-e", "10^300000"), (0, "1" + "0" * 300000 + "\n"))
        self.assertEqual(self.through_full_pipe("error", "-e", "1/0"), (1, polymat("-e", "1/0").stderr))
        status, text = self.through_full_pipe("out", "--json", "--memory", "1", "-e", "while true do end")
        self.assertEqual(status, 3)
        self.assertIn("memory limit", json.loads(text)["error"])

    def test_input_from_a_non_blocking_pipe(self) -> None:
        reader, writer = os.pipe()
        os.set_blocking(reader, False)
        with subprocess.Popen([PROGRAM], stdin=reader, stdout=subprocess.PIPE) as process:
            os.write(writer, b"1 + ")
            while select.select([reader], [], [], 0)[0]:
                time.sleep(0.01)
            os.write(writer, b"2")
            os.close(writer)
            self.assertEqual(process.communicate()[0], b"3\n")
        os.close(reader)

    def test_limits_hold_with_the_alarm_blocked_and_ignored(self) -> None:
        def silence_alarm() -> None:
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGALRM})
            signal.signal(signal.SIGALRM, signal.SIG_IGN)

        for flag, value, message in [("--timeout", "0.1", "time limit"), ("--memory", "1", "memory limit")]:
            done = subprocess.run([PROGRAM, flag, value, "-e", "while true do end"], preexec_fn=silence_alarm,
                                  capture_output=True, text=True, timeout=60, check=False)
            self.assertEqual(done.returncode, 3)
            self.assertIn(message, done.stderr)

    def test_errors_hold_no_control_characters(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        name = f"a{CONTROLS}\r\n\udcff.pmat"
        (folder / name).write_text("f(a)=1/a\nf(0)")
        scripts = [f'import "{CONTROLS}"', f'read("{CONTROLS}.csv")', f'read("[x, {CONTROLS}]")',
                   f'write("{CONTROLS}/a", x)', f'export(x, "{CONTROLS}")', f'assert false, "{CONTROLS}\\r\\n"',
                   f"1/0 # {CONTROLS}", *(f"x + {c}" for c in "\x1b\x7f\x9b\u202e")]
        for arguments in [[name], [name + "x"], ["fmt", "--check", name], [f"--{CONTROLS}"], ["--timeout", CONTROLS],
                          ["check", "-e", scripts[0]], *(["-e", script] for script in scripts)]:
            with self.subTest(ascii(arguments)):
                done = polymat("--json", *arguments, folder=folder)
                messages = "".join(json.loads(line)["error"] for line in done.stdout.splitlines())
                self.assertRegex(done.stderr, r"\\(x1B|x7F|x9B|u202E)")
                shown = done.stderr.replace("\n", "") + messages
                self.assertEqual([c for c in shown if unicodedata.category(c) in ("Cc", "Cf")], [])

    def test_marks_stay_under_their_place(self) -> None:
        self.assertEqual(polymat("-e", '{"\x1b",\t1/0}').stderr.splitlines()[1:],
                         ['  1 | {"\\x1B", 1/0}', "    |            ^"])


if __name__ == "__main__":
    unittest.main()

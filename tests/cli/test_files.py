"""Paths mean what they mean to the system, and a file is written whole or not at all."""
import json
import os
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import PROGRAM, polymat


class Files(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_text(self, script: str) -> "subprocess.CompletedProcess[str]":
        return polymat("-e", script, folder=self.folder)

    def names(self) -> list[str]:
        return sorted(os.listdir(self.folder))

    def test_two_dots_follow_a_link(self) -> None:
        real = self.folder / "real"
        (real / "inner").mkdir(parents=True)
        (self.folder / "link").symlink_to("real/inner")
        for folder, value in [(real, 1), (self.folder, 2)]:
            (folder / "a.pmat").write_text(f"from_{value}={value}")
            (folder / "a.csv").write_text(f"{value},x")
        (real / "inner" / "main.pmat").write_text('import "../a.pmat"\nfrom_1\nread("../a.csv")\nwrite("../out", "")')
        self.assertEqual(polymat("link/main.pmat", folder=self.folder).stdout, "1\n[1, x]\n")
        self.assertTrue((real / "out").exists())
        self.assertEqual(polymat("check", "link/main.pmat", folder=self.folder).returncode, 0)
        self.assertEqual(self.run_text('read("link/../a.csv")\nread("./link/../../real/../a.csv")').stdout,
                         "[1, x]\n[2, x]\n")
        polymat("fmt", "link/../a.pmat", folder=self.folder)
        self.assertEqual([(folder / "a.pmat").read_text() for folder in (real, self.folder)],
                         ["from_1 = 1\n", "from_2=2"])

    def test_two_dots_leave_only_a_folder(self) -> None:
        (self.folder / "a.pmat").write_text("1")
        for path, reason in [("missing/../a.pmat", "No such file"), ("a.pmat/../a.pmat", "Not a directory"),
                             ("a.pmat/.", "Not a directory")]:
            self.assertIn(reason, self.run_text(f'import "{path}"').stderr)
            self.assertIn(reason, self.run_text(f'write("{path}", "2")').stderr)
        self.assertEqual((self.folder / "a.pmat").read_text(), "1")

    def test_write_keeps_links(self) -> None:
        (self.folder / "sub").mkdir()
        (self.folder / "first").symlink_to("sub/second")
        (self.folder / "sub" / "second").symlink_to("target")
        for text in ["new", "replaced"]:
            self.assertEqual(self.run_text(f'write("first", "{text}")').returncode, 0)
            self.assertEqual((self.folder / "sub" / "target").read_text(), text + "\n")
            self.assertTrue((self.folder / "first").is_symlink() and (self.folder / "sub" / "second").is_symlink())

    def test_write_refuses_a_link_that_leads_nowhere(self) -> None:
        for name, target, reason in [("loop", "loop", "symbolic links"), ("lost", "missing/a", "No such file")]:
            (self.folder / name).symlink_to(target)
            done = self.run_text(f'write("{name}", "a")')
            self.assertEqual(done.returncode, 1)
            self.assertIn(reason, done.stderr)
            self.assertEqual(os.readlink(self.folder / name), target)

    def test_the_longest_name(self) -> None:
        name = "n" * os.pathconf(self.folder, "PC_NAME_MAX")
        self.assertEqual(self.run_text(f'write("{name}", "a=1")').returncode, 0)
        (self.folder / name).chmod(0o640)
        self.assertEqual(polymat("fmt", name, folder=self.folder).returncode, 0)
        self.assertEqual((self.folder / name).read_text(), "a = 1\n")
        self.assertEqual((self.folder / name).stat().st_mode & 0o777, 0o640)
        self.assertIn("too long", self.run_text(f'write("{name}n", "a")').stderr)
        self.assertEqual(self.names(), [name])

    def test_a_stream_is_added_to_in_order(self) -> None:
        log = self.folder / "log"
        (self.folder / "link").symlink_to("/dev/stdout")
        for path in ["/dev/stdout", "/dev/stderr", "/dev/fd/1", "/proc/self/fd/1", "/dev/fd/5", "link", "log"]:
            for arrow, before in [(">>", "old\n"), (">", "")]:
                log.write_text("old\n")
                subprocess.run(["sh", "-c", f'"$0" -e "$1" {arrow} log 2>&1 5>&1', PROGRAM,
                                f'1; write("{path}", "2"); 3'], cwd=self.folder, check=True)
                self.assertEqual(log.read_text(), before + "1\n2\n3\n", path)

    def test_the_descriptor_of_another_process(self) -> None:
        with open(self.folder / "log", "a", encoding="utf-8") as log:
            print("old", file=log, flush=True)
            self.assertEqual(self.run_text(f'write("/proc/{os.getpid()}/fd/{log.fileno()}", "new")').returncode, 0)
        self.assertEqual((self.folder / "log").read_text(), "old\nnew\n")

    def test_pipes_and_devices(self) -> None:
        self.assertEqual(self.run_text('1; write("/dev/stdout", [x, 2], "csv"); write("/dev/null", "a")').stdout,
                         "1\nx,2\n")
        self.assertIn("No space", self.run_text('write("/dev/full", "a")').stderr)
        os.mkfifo(self.folder / "fifo")
        with subprocess.Popen([PROGRAM, "-e", 'write("fifo", "a")'], cwd=self.folder):
            self.assertEqual((self.folder / "fifo").read_text(), "a\n")

    def test_a_notebook_keeps_its_channel(self) -> None:
        cell = json.dumps({"text": 'write("/dev/stdout", "a")', "leaves": "text"})
        lines = [json.loads(line) for line in polymat("--bridge", stdin=cell + "\n").stdout.splitlines()]
        self.assertIn("polymat needs it for itself", str(lines))

    def test_the_input_is_not_replaced(self) -> None:
        script = self.folder / "a.pmat"
        script.write_text("a=1")
        for arguments, printed in [(["fmt", "/dev/stdin"], b"a = 1\n"), (["-e", 'write("/dev/stdin", "")'], b"")]:
            with open(script, "rb") as given:
                done = subprocess.run([PROGRAM, *arguments], stdin=given, capture_output=True, check=False)
            self.assertEqual((done.stdout, script.read_text()), (printed, "a=1"))

    def test_a_signal_leaves_no_draft(self) -> None:
        script = 's = "a"\nfor i in 1..23 do s = s + s end\nwhile true do write("out", s) end'
        for ending in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
            with subprocess.Popen([PROGRAM, "-e", script], cwd=self.folder,
                                  preexec_fn=lambda: signal.signal(ending, signal.SIG_DFL)) as process:
                while process.poll() is None and len(self.names()) < 2:
                    pass
                process.send_signal(ending)
            self.assertEqual(process.returncode, -ending)
            self.assertEqual(self.names(), ["out"])
            self.assertEqual((self.folder / "out").stat().st_size, 2**23 + 1)


if __name__ == "__main__":
    unittest.main()

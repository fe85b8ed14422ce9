"""The build adapts to what a system has, or says why it cannot. The system's programs are played by small scripts."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import ROOT


class PretendedSystem(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def program(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.write_text(f"#!/usr/bin/env bash\n{text}\n")
        path.chmod(0o755)
        return path

    def attempt(self, *command: str | Path) -> "subprocess.CompletedProcess[str]":
        return subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8", check=False,
                              env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"})


class Packages(PretendedSystem):
    def install(self, group: str, not_installed: str, not_offered: str,
                in_conflict: str = "nothing") -> "subprocess.CompletedProcess[str]":
        """Takes patterns of package names. The output is what apt-get changed, or was asked to."""
        log = self.folder / "log"
        log.write_text("")
        self.program("sudo", 'exec "$@"')
        self.program("dpkg-query", f"[[ ! ${{!#}} =~ {not_installed} ]] && echo installed")
        self.program("apt-cache", f"[[ $2 =~ {not_offered} ]] && echo 'Candidate: (none)' || echo 'Candidate: 1:2'")
        self.program("apt-get", f"""
            [[ $1 != indextargets ]] || exec echo lists
            [[ ! $* =~ {not_offered} ]] || exit 100
            if [[ $* =~ {in_conflict} ]]; then
              [[ $* != *--no-remove* ]] || exit 100
              set -- "$@" and-remove-others
            fi
            [[ $* == *--simulate* ]] || printf '%s\\n' "$@" >>{log}""")
        done = self.attempt(ROOT / "scripts/install-packages", group)
        done.stdout = " ".join(word for word in log.read_text().split() if not word.startswith("-"))
        return done

    def test_the_first_choice_that_is_offered_is_installed(self) -> None:
        self.assertEqual(self.install("lint", "tidy", "nothing").stdout, "update install clang-tidy-16")
        self.assertEqual(self.install("lint", "tidy", "16").stdout, "update install clang-tidy-19")

    def test_boost_has_the_version_that_the_system_uses(self) -> None:
        self.assertEqual(self.install("build", "boost", "nothing", "1.81").stdout,
                         "update install libboost-program-options-dev")
        self.assertEqual(self.install("build", "boost", "nothing", "options-dev").stdout,
                         "update install libboost-program-options1.81-dev")

    def test_no_package_is_removed_to_make_room(self) -> None:
        done = self.install("build", "fmt|ginac", "nothing", "fmt")
        self.assertEqual((done.returncode, done.stdout), (1, "update"))
        self.assertIn("libfmt-dev, or only in place of other packages", done.stderr)
        self.assertEqual(self.install("test", "macaulay2|neovim", "nothing", "macaulay2").stdout,
                         "update install neovim")

    def test_the_parts_of_a_choice_come_together(self) -> None:
        self.assertEqual(self.install("fuzz", "clang", "rt-16").stdout, "update install clang-19 libclang-rt-19-dev")

    def test_a_later_choice_that_is_installed_will_do(self) -> None:
        done = self.install("build", "options-dev", "nothing")
        self.assertEqual((done.returncode, done.stdout), (0, ""))

    def test_macaulay2_is_installed_only_where_it_is_offered(self) -> None:
        self.assertEqual(self.install("test", "macaulay2", "nothing").stdout, "update install macaulay2")
        done = self.install("test", "macaulay2", "macaulay2")
        self.assertEqual((done.returncode, done.stdout), (0, ""))

    def test_arb_is_installed_only_where_flint_lacks_it(self) -> None:
        self.assertEqual(self.install("build", "arb", "nothing").stdout, "update install libflint-arb-dev")
        done = self.install("build", "flint", "arb")
        self.assertEqual((done.returncode, done.stdout), (0, "update install libflint-dev"))

    def test_nothing_is_installed_if_a_need_cannot_be_met(self) -> None:
        done = self.install("build", "flint|ginac", "flint")
        self.assertEqual((done.returncode, done.stdout), (1, "update"))
        self.assertIn("does not offer libflint-dev", done.stderr)


class Antlr(PretendedSystem):
    def complaint(self, tool: str, runtime_minor: int) -> str:
        version = self.folder / "Version.h"
        version.unlink(missing_ok=True)
        if runtime_minor >= 10:
            version.write_text(f"#define ANTLRCPP_VERSION_MAJOR 4\n#define ANTLRCPP_VERSION_MINOR {runtime_minor}\n")
        program = self.program("antlr4", f"echo 'ANTLR Parser Generator  Version {tool}'")
        done = self.attempt("cmake", f"-DANTLR_TOOL={program}", f"-DANTLR_INCLUDE_DIR={self.folder}",
                            "-DANTLR_LIBRARY=unused", "-P", ROOT / "interpreter/antlr.cmake")
        return " ".join(done.stderr.split()) if done.returncode else ""

    def test_pairs_that_match(self) -> None:
        for tool, runtime_minor in [("4.7.2", 9), ("4.9.2", 9), ("4.10", 10), ("4.13.2", 13)]:
            self.assertEqual(self.complaint(tool, runtime_minor), "", tool)

    def test_other_pairs_are_explained(self) -> None:
        for tool, runtime_minor in [("4.9", 10), ("4.13", 9), ("4.13", 10)]:
            self.assertRegex(self.complaint(f"{tool}.2", runtime_minor),
                             f"does not match .* tool: {tool}, .* runtime: 4.{runtime_minor}, .*-DANTLR_TOOL=")

    def test_another_program_is_refused(self) -> None:
        self.assertIn("does not run as the tool of ANTLR 4", self.complaint("2.7.7", 9))


if __name__ == "__main__":
    unittest.main()

"""Each package in dist/ does the main job, away from the checkout."""
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXPECTED = (ROOT / "examples/paper_3x3.out").read_text("utf-8")
FROM_PYTHON = """
import nbclient, nbformat, polymat, sympy
x, y = sympy.symbols("x y")
F = sympy.Matrix([[x * (x - y), x - y], [y, 1]])
r = polymat.factor(F, x - y)
print(r.verdict, (r.G * r.F1 - F).expand().is_zero_matrix, polymat.__file__)
book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("[x, 1] * [x; -1]")])
nbclient.NotebookClient(book, kernel_name="polymat").execute()
print(book.cells[0].outputs[0].data["text/plain"])
"""


def package(pattern: str) -> Path:
    (found,) = (ROOT / "dist").glob(pattern)
    return found


class Packages(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()

    def output(self, *command: str | Path) -> str:
        environment = {"PATH": "/usr/sbin:/usr/bin:/sbin:/bin", "HOME": str(self.folder)}
        done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def unpacked(self, place: str) -> Path:
        (self.folder / place).mkdir(parents=True)
        self.output("tar", "-xf", package(f"polymat-*-linux-{platform.machine()}.tar.gz"), "-C", self.folder / place)
        (top,) = (self.folder / place).iterdir()
        return top

    def test_the_tarball_runs_in_an_empty_root(self) -> None:
        top = self.unpacked("root/opt")
        root = self.folder / "root"
        for path in re.findall(r"/\S*/(?:libc\.so|libm\.so|ld-)\S*", self.output("ldd", top / "lib/polymat/polymat")):
            (root / path[1:]).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, root / path[1:])
        enter = ["chroot", "--userspec=65534:65534"] if os.geteuid() == 0 else ["unshare", "--map-root-user", "chroot"]
        inside = Path("/opt", top.name)
        printed = self.output(*enter, root, inside / "bin/polymat", inside / "examples/paper_3x3.pmat")
        self.assertEqual(printed, EXPECTED)

    def test_the_tarball_runs_through_a_link_from_an_odd_folder(self) -> None:
        top = self.unpacked("a b:c")
        (self.folder / "link").symlink_to(top / "bin/polymat")
        self.assertEqual(self.output("./link", top / "examples/paper_3x3.pmat"), EXPECTED)

    def test_the_tarball_holds_the_manual_and_the_licences(self) -> None:
        top = self.unpacked("here")
        for name in ["docs/tutorial.md", "editors/vscode/polymat.vsix", "editors/neovim", "share/man/man1/polymat.1"]:
            self.assertTrue((top / name).exists(), name)
        notices = " ".join(path.name for path in (top / "licenses").iterdir())
        for name in ["flint", "gmp", "mpfr", "ginac", "cln", "readline", "antlr4", "fmt", "stdc++", "boost", "nlohmann",
                     "unistring", "rapidjson", "GPL-3"]:
            self.assertIn(name, notices)
        (glibc,) = re.findall(r"glibc (\d+\.\d+)", (top / "INSTALL.txt").read_text("utf-8"))
        self.assertIn("manylinux_" + glibc.replace(".", "_"), package("*.whl").name)

    def check_pip_install(self, source: str | Path) -> None:
        self.output(sys.executable, "-m", "venv", "--system-site-packages", "venv")
        self.output("venv/bin/pip", "install", "--no-index", source)
        answer, kernel = self.output("venv/bin/python", "-c", FROM_PYTHON).splitlines()
        self.assertTrue(answer.startswith(f"yes True {self.folder}"), answer)
        self.assertEqual(kernel, "[x^2 - 1]")
        shutil.copy(ROOT / "examples/paper_3x3.pmat", self.folder)
        self.assertEqual(self.output("venv/bin/polymat", "paper_3x3.pmat"), EXPECTED)
        (self.folder / "sympy.py").write_text("raise SystemExit('the command needs no SymPy')")
        self.assertEqual(self.output("env", "PYTHONPATH=.", "venv/bin/polymat", "paper_3x3.pmat"), EXPECTED)

    def test_the_source_distribution_has_the_metadata_that_its_standard_asks_for(self) -> None:
        backend = f"import sys; sys.path.insert(0, {str(ROOT / 'packaging')!r}); from wheel_backend import build_sdist"
        name = self.output(sys.executable, "-B", "-c", f"{backend}; print(build_sdist('.'))").strip()
        metadata = self.output("tar", "-xOf", name, name.replace(".tar.gz", "/PKG-INFO"))
        self.assertEqual(metadata.splitlines()[0], "Metadata-Version: 2.2")

    def test_the_wheel(self) -> None:
        self.assertIn("polymat/py.typed", zipfile.ZipFile(package("*.whl")).namelist())
        self.check_pip_install(package("*.whl"))

    @unittest.skipUnless("POLYMAT_FROM_GIT" in os.environ, "it compiles everything again")
    def test_pip_builds_from_git(self) -> None:
        self.check_pip_install(f"git+{ROOT.as_uri()}")

    def test_the_debian_package(self) -> None:
        depends = self.output("dpkg-deb", "--field", package("*.deb"), "Depends")
        for library in ["libflint", "libginac", "libantlr4-runtime", "libreadline"]:
            self.assertIn(library, depends)
        self.output("dpkg-deb", "--extract", package("*.deb"), ".")
        self.assertEqual(self.output("usr/bin/polymat", "usr/share/doc/polymat/examples/paper_3x3.pmat"), EXPECTED)
        self.assertIn("common-licenses/GPL-3", (self.folder / "usr/share/doc/polymat/copyright").read_text("utf-8"))

    def test_the_extension_holds_what_its_manifest_names(self) -> None:
        with zipfile.ZipFile(package("*.vsix")) as archive:
            manifest = archive.read("extension/package.json").decode()
            named = re.findall(r'"\./([^"]+)"', manifest)
            self.assertIn(json.loads(manifest)["main"][2:], named)
            self.assertLessEqual({f"extension/{name}" for name in named}, set(archive.namelist()))


if __name__ == "__main__":
    unittest.main()

"""The program with the libraries that it needs, and their licences. Only glibc comes from the user's system."""
from __future__ import annotations

import re
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FROM_THE_SYSTEM = {"libc.so.6", "libm.so.6"}


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def version() -> str:
    return str(re.findall(r"project\(polymat VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))[0])


def copy_stripped(program: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    output("strip", "-o", target, program)


def _libraries(program: Path) -> list[Path]:
    found = re.findall(r"^\s*(\S+) => (/.*) \(0x", output("ldd", program), re.MULTILINE)
    return [Path(path) for name, path in found if name not in FROM_THE_SYSTEM]


def _package_of(path: Path) -> str:
    """dpkg may know a file under /lib or under /usr/lib."""
    real = path.resolve()
    return output("dpkg-query", "--search", f"*/{real.parent.name}/{real.name}").split(":")[0]


def _add_licences(files: list[Path], folder: Path) -> None:
    folder.mkdir()
    lines = ["These libraries are bundled or linked in, unchanged. Each has its licence in this folder, and Debian",
             "publishes its source: `apt-get source NAME=VERSION`.", ""]
    for package in sorted(set(map(_package_of, files))):
        notice = Path("/usr/share/doc", package, "copyright").read_text("utf-8")
        (folder / f"{package}.txt").write_text(notice, "utf-8")
        for name in re.findall(r"/usr/share/common-licenses/([\w.-]*\w)", notice):
            if (whole := Path("/usr/share/common-licenses", name)).is_file():
                shutil.copy(whole, folder)
        lines.append(f"{package}: " + output("dpkg-query", "-W", "-f", "${source:Package}=${source:Version}", package))
    (folder / "README.txt").write_text("\n".join(lines) + "\n", "utf-8")


def bundle(build: Path, folder: Path) -> None:
    """Fills bin/, lib/ and licenses/."""
    copy_stripped(build / "polymat_launcher", folder / "bin/polymat")
    copy_stripped(build / "polymat", folder / "lib/polymat/polymat")
    libraries = _libraries(build / "polymat")
    for library in libraries:
        shutil.copy(library, folder / "lib/polymat")
    archives = set(re.findall(r"/usr/lib/\S+\.a\b", (build / "build.ninja").read_text("utf-8")))
    headers = ["/usr/include/nlohmann/json.hpp", "/usr/include/rapidjson/encodedstream.h"]
    _add_licences([*libraries, *map(Path, [*archives, *headers])], folder / "licenses")


def oldest_glibc(folder: Path) -> tuple[int, int]:
    headers = output("objdump", "--private-headers", folder / "bin/polymat", *(folder / "lib/polymat").iterdir())
    needs = re.findall(r"^ +0x\w+ 0x\w+ \d+ GLIBC_(\d+)\.(\d+)", headers, re.MULTILINE)
    return max((int(major), int(minor)) for major, minor in needs)

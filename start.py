#!/usr/bin/env python3
"""Sets gisroute up in .venv, if that is not done yet, and runs it.

python3 start.py demo     any gisroute command, or none for the window
python3 start.py test     the tests; further words go to pytest
"""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
LIST_MISSING_PACKAGES = "from gisroute.ui.launch import missing_packages; print(missing_packages())"


def install(extra: str) -> None:
    """Again only when the dependencies may have changed."""
    stamp, wanted = ENVIRONMENT / f"installed{extra}", (ROOT / "pyproject.toml").read_bytes()
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(f"Installing into {ENVIRONMENT} ...", file=sys.stderr, flush=True)
    if not (ENVIRONMENT / "pip-ready").exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
        (ENVIRONMENT / "pip-ready").touch()
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "--editable", f".{extra}"], cwd=ROOT, check=True)
    stamp.write_bytes(wanted)


def install_qt_libraries() -> None:
    """Where apt can. Anywhere else, gisroute itself names what is missing."""
    if not shutil.which("apt-get"):
        return
    packages = subprocess.run([PYTHON, "-c", LIST_MISSING_PACKAGES], capture_output=True, text=True).stdout.split()
    is_root = os.geteuid() == 0
    if packages and (is_root or shutil.which("sudo")):
        print("Qt needs system libraries. Installing:", *packages, file=sys.stderr, flush=True)
        apt = ["apt-get"] if is_root else ["sudo", *([] if sys.stdin.isatty() else ["--non-interactive"]), "apt-get"]
        subprocess.run([*apt, "update", "-qq"], stdout=sys.stderr)
        subprocess.run([*apt, "install", "-qq", "--yes", *packages], stdout=sys.stderr)


def main(words: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("gisroute needs Python 3.11 or later.")
    testing = words[:1] == ["test"]
    try:
        install("[test]" if testing else "")
    except subprocess.CalledProcessError:
        sys.exit("The installation failed; the lines above say why.")
    install_qt_libraries()
    if testing:
        return subprocess.call([PYTHON, "-m", "pytest", "--numprocesses=2", "--dist=loadfile", *words[1:]], cwd=ROOT)
    return subprocess.call([PYTHON, "-m", "gisroute", *words])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

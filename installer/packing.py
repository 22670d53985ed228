"""Packs the program's folder into one installer, with NSIS."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from gisroute.base.version import VERSION
from installer import HERE
from installer.pictures import write_icon, write_panel

# Windows refuses a path of over 259 characters. This leaves 90 for C:\Users\NAME\AppData\...\gisroute-files.
LONGEST_PATH = 169


def find_nsis() -> str:
    """Find NSIS's compiler, which its own setup does not put on the path."""
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    return (
        shutil.which("makensis")
        or shutil.which("makensis", path=usual)
        or sys.exit("This needs NSIS 3: `winget install NSIS.NSIS`, or `apt-get install nsis`.")
    )


def pack(program: Path, out: Path, *, quickly: bool = False) -> Path:
    """Write the installer into the folder `out`, and give its path. One that is packed `quickly` is larger."""
    shutil.copy(HERE / "window.pyw", program)
    write_icon(program / "gisroute.ico")
    longest = max((str(path.relative_to(program)) for path in program.rglob("*")), key=len)
    if len(longest) > LONGEST_PATH:
        sys.exit(f"This path would be too long for Windows under a user's folder: {longest}")
    setup = out / f"gisroute-{VERSION}-setup.exe"
    with tempfile.TemporaryDirectory() as scratch:
        write_panel(Path(scratch, "panel.bmp"))
        defined = {
            "VERSION": VERSION,
            "FILE_VERSION": ".".join([*re.findall(r"\d+", VERSION)[:3], "0"]),
            "FILES": program / "*",
            "ICON": program / "gisroute.ico",
            "PANEL": Path(scratch, "panel.bmp"),
            "SIZE_KB": size_of(program) // 1024,
            "COMPRESSOR": "zlib" if quickly else "lzma",
            "OUT": setup,
        }
        definitions = [f"-D{name}={value}" for name, value in defined.items()]
        command = [find_nsis(), "-V2", "-WX", "-INPUTCHARSET", "UTF8", *definitions, HERE / "gisroute.nsi"]
        subprocess.run(command, check=True, env=os.environ | {"LC_ALL": "C.UTF-8"})
    return setup


def size_of(folder: Path) -> int:
    """Add up the bytes of all the files under a folder."""
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())

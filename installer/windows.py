"""Runs Windows programs: directly on Windows, and under wine anywhere else.

What wine lacks is added to its own system folder, never to the program, so the files that run here are those shipped.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import pefile

from installer import HERE

COMPILER = "x86_64-w64-mingw32-gcc"
WINE_PACKAGES = "wine wine64 gcc-mingw-w64-x86-64 xvfb"
WINE_USER = "João da Conceição"  # so the installation, the settings and every temporary file have an awkward path
COMPLEX_PARTS = ("creal", "cimag", "creall", "cimagl", "crealf", "cimagf")
UI_SETTINGS = r"HKLM\Software\Microsoft\WindowsRuntime\ActivatableClassId\Windows.UI.ViewManagement.UISettings"
NOT_INHERITED = ("PYTHON", "NUMBA_", "GISROUTE_", "QT_", "WINE")


@dataclass(frozen=True)
class Windows:
    """A Windows system, real or wine's, and the folder of its user."""

    home: Path
    environment: dict[str, str]
    launcher: tuple[str, ...] = ()
    output: IO[bytes] | None = None

    def path(self, path: Path) -> str:
        """Write a path as a Windows program must be given it."""
        if not self.launcher:
            return str(path)
        drive_c = self.home.parents[1]
        named = f"C:/{path.relative_to(drive_c)}" if path.is_relative_to(drive_c) else f"Z:{path.absolute()}"
        return named.replace("/", "\\")

    def run(self, *words: str | Path, cwd: Path | None = None, check: bool = True, **variables: str) -> int:
        """Run a program to its end, with further environment `variables`, and give its exit status."""
        return subprocess.run(
            [*self.launcher, *(self.path(word) if isinstance(word, Path) else word for word in words)],
            cwd=cwd,
            env=self.environment | variables,
            stdin=subprocess.DEVNULL,
            stdout=self.output,
            stderr=self.output,
            check=check,
        ).returncode


@contextmanager
def windows(prefix: Path) -> Iterator[Windows]:
    """Give this Windows, or else start wine in the folder `prefix`, on a screen of its own, and end it afterwards."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(NOT_INHERITED)}
    if sys.platform == "win32":
        yield Windows(Path.home(), inherited)
        return
    if not all(map(shutil.which, ("wine", COMPILER, "Xvfb"))):
        sys.exit(f"Outside Windows this needs wine. On Debian or Ubuntu, run: apt-get install {WINE_PACKAGES}")
    prefix.mkdir(parents=True, exist_ok=True)
    # Under wine, Python cannot start if its output goes straight to a file, so it goes through a pipe.
    with _screen() as display, subprocess.Popen(["cat"], stdin=subprocess.PIPE) as relay:
        environment = inherited | {
            "DISPLAY": display,
            "HOME": str(prefix),  # wine links the user's Documents to it
            "LC_ALL": "C.UTF-8",
            "USER": WINE_USER,
            "WINEPREFIX": str(prefix),
            "WINEDEBUG": "-all",
            # Python asks WMI for the system's name, which crashes wine 8. A debugger would wait for ever.
            "WINEDLLOVERRIDES": "ucrtbase=n,b;_wmi.pyd,mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
        }
        system = Windows(prefix / "drive_c" / "users" / WINE_USER, environment, ("wine",), relay.stdin)
        try:
            if not (prefix / "ready").exists():
                _set_up(system, prefix / "drive_c" / "windows" / "system32")
                (prefix / "ready").touch()
            yield system
        finally:
            subprocess.run(["wineserver", "--kill"], env=environment)  # that of this prefix alone


@contextmanager
def _screen() -> Iterator[str]:
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1600x900x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


def _set_up(system: Windows, system32: Path) -> None:
    """Make a new Windows 10, and add the three things that the libraries need and wine 8 lacks."""
    system.run("wineboot", "--init")
    system.run("winecfg", "-v", "win10")
    system.run("reg", "add", UI_SETTINGS, "/v", "DllPath", "/d", "colours.dll", "/f")
    subprocess.run(["wineserver", "--wait"], env=system.environment, check=True)
    _compile("colours.c", system32 / "colours.dll")
    _compile("random.c", system32 / "bcryptprimitives.dll")

    # A C runtime of our own defines the missing functions, and forwards all others to a copy of wine's.
    runtime, copy = system32 / "ucrtbase.dll", system32 / "ucrtwine.dll"
    if not copy.exists():
        copy.write_bytes(runtime.read_bytes().replace(b"Wine builtin DLL", b" " * 16, 1))
    names = {symbol.name.decode() for symbol in pefile.PE(str(copy)).DIRECTORY_ENTRY_EXPORT.symbols if symbol.name}
    forwards = [f'"{name}" = "{copy.stem}.{name}"' for name in sorted(names.difference(COMPLEX_PARTS))]
    with tempfile.TemporaryDirectory() as scratch:
        exports = Path(scratch, "exports.def")
        exports.write_text("\n".join(["EXPORTS", *COMPLEX_PARTS, *forwards, ""]), "ascii")
        _compile("complex.c", runtime, "-nostdlib", "-fno-builtin", "-Wl,--entry,0", str(exports))


def _compile(source: str, library: Path, *options: str) -> None:
    subprocess.run([COMPILER, "-shared", "-o", library, HERE / "wine" / source, *options], check=True)

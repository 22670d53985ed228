"""Tries an installer as its user would: install, upgrade, plan the demo, open the window, and uninstall."""

import argparse
import shutil
import sys
import time
from collections.abc import Callable
from pathlib import Path

from PIL import ImageGrab

from installer import HERE, ROOT
from installer.trimming import remove
from installer.windows import Windows, windows

WINE_PREFIX = ROOT / "build" / "installer" / "trial"
UNINSTALL_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\gisroute"
EXIT_IN_USE = 3
PATIENCE_S = 300
DRAWING_S = 30  # for the window to draw its map, even on a busy machine
OLD_PROCESSOR = {"NUMBA_CPU_NAME": "x86-64-v2", "NUMBA_CPU_FEATURES": ""}
PORTUGUESE = {"GISROUTE_LANGUAGE": "pt_BR"}


class Trial:
    """One installation in the usual place, from its first file to its removal."""

    def __init__(self, system: Windows, setup: Path, out: Path) -> None:
        self.system, self.setup, self.out = system, setup, out
        self.folder = system.home / "AppData/Local/Programs/gisroute"
        self.program = self.folder / "gisroute-files"
        self.shortcut = system.home / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/gisroute.lnk"
        self.cache = system.home / "AppData/Local/gisroute/Cache"
        self.plan = self.folder / "plano de São João"  # a careless place, where it must survive all the same

    def install(self) -> None:
        """Install silently, and then again over what stands for an older version."""
        if self.folder.exists():
            sys.exit(f"gisroute is installed in {self.folder}, and this check would remove it.")
        self.system.run(self.setup, "/S")
        expect(self.shortcut.is_file(), "the Start menu has an entry")
        expect(self._is_registered(), "Windows lists it among its programs")
        expect((self.program / "licences" / "LGPL-3.txt").is_file(), "the licences are installed")
        expect(list(self.program.glob("Lib/site-packages/gisroute/bundled/docs/manual/pt_BR/*.md")), "so is the manual")
        outdated = self.program / "Lib/site-packages/gisroute/outdated.py"
        outdated.touch()
        self.system.run(self.setup, "/S")
        expect(not outdated.exists(), "an upgrade leaves no file of the version before")

    def use(self) -> None:
        """Plan the demo by its command, and open the plan through the Start menu's entry."""
        installed = set(self.program.rglob("*"))
        python = self.program / "python.exe"
        lacking = self.system.run(python, "-m", "gisroute.compiling", "--check", check=False, **OLD_PROCESSOR)
        expect(not lacking, "every kernel is there for a processor with no AVX")
        demo = ("demo", "--no-window", "--out", self.plan)
        self.system.run("cmd", "/c", "call", self.folder / "gisroute.cmd", *demo, **PORTUGUESE)
        reports = list(self.plan.glob("reports/*.pdf"))
        expect(reports and all(path.read_bytes().startswith(b"%PDF") for path in reports), "the demo writes its PDFs")
        shutil.copytree(self.plan / "reports", self.out / "reports", dirs_exist_ok=True)

        self.system.run("cmd", "/c", "start", "", self.shortcut, self.plan / "project.gpkg", **PORTUGUESE)
        self._await_window("open")
        time.sleep(DRAWING_S)
        ImageGrab.grab(xdisplay=self.system.environment.get("DISPLAY")).save(self.out / "window.png")
        refused = self.system.run(self.setup, "/S", check=False) == EXIT_IN_USE
        expect(refused, "the window opens, and the installer refuses to replace it while it is open")
        self._await_window("closed")
        expect(eventually(lambda: self._is_free(self.program / "pythonw.exe")), "closing the window ends the program")
        expect(not list(self.cache.rglob("*.kernel")), "nothing was compiled")
        expect(not list(self.cache.parent.glob("*.log")), "no error was logged")
        expect(set(self.program.rglob("*")) == installed, "nothing was written into the program's folder")
        fonts = self.system.home / "AppData/Local/Microsoft/Windows/Fonts"
        expect(not list(fonts.glob("materialdesignicons*")), "no font was installed")

    def uninstall(self) -> None:
        """Uninstall silently. The uninstaller goes on as a copy of itself, so its end has to be waited for."""
        project = (self.plan / "project.gpkg").read_bytes()
        self.system.run(self.folder / "uninstall-gisroute.exe", "/S")
        expect(eventually(lambda: list(self.folder.iterdir()) == [self.plan]), "the uninstaller removes the program")
        expect(not (self.shortcut.exists() or self._is_registered()), "and its entries")
        expect((self.plan / "project.gpkg").read_bytes() == project, "and leaves the project as it was")
        remove([self.folder])

    def _is_registered(self) -> bool:
        return self.system.run("cmd", "/c", f"reg query {UNINSTALL_KEY} >nul 2>nul", check=False) == 0

    def _is_free(self, file: Path) -> bool:
        """Tell whether Windows would let a file be written, as it does not while it runs."""
        script = "import os, sys\ntry: os.open(sys.argv[1], os.O_WRONLY)\nexcept OSError: sys.exit(1)"
        return self.system.run(self.program / "python.exe", "-c", script, file, check=False) == 0

    def _await_window(self, state: str) -> None:
        self.system.run(self.program / "python.exe", HERE / "watch_window.py", state, "Coquimbo")


def expect(holds: object, claim: str) -> None:
    """Print a claim that holds, or end the check."""
    if not holds:
        sys.exit(f"FAILED: {claim}")
    print(f"ok: {claim}", flush=True)


def eventually(holds: Callable[[], bool]) -> bool:
    """Wait for something that another process is bringing about."""
    for _ in range(PATIENCE_S // 2):
        if holds():
            return True
        time.sleep(2)
    return False


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m installer.check", description=__doc__)
    parser.add_argument("setup", type=Path, help="the installer")
    parser.add_argument("--out", type=Path, default=ROOT / "build", help="the folder for window.png and the PDFs")
    args = parser.parse_args()
    args.out.mkdir(parents=True, exist_ok=True)
    remove([WINE_PREFIX])
    with windows(WINE_PREFIX) as system:
        trial = Trial(system, args.setup.resolve(), args.out)
        trial.install()
        trial.use()
        trial.uninstall()
    print(f"The installer works. Look at {args.out / 'window.png'}.")


if __name__ == "__main__":
    main()

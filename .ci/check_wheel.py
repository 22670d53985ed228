"""Builds the wheel, installs it read-only in an awkward folder outside the checkout, and runs the demo from there.

The dependencies are borrowed from the environment that runs this; with --fresh they are installed anew, and the
install from a git URL is tried too.
"""

import os
import subprocess
import sys
import sysconfig
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
SHIPPED = ("data/streets.zip", "resources/icons/gisroute.svg", "resources/translations/pt_BR.po")


def check(source: str, folder: Path, fresh: bool) -> None:
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": str(folder), "platbase": str(folder)})
    scripts, package = Path(paths["scripts"]), Path(paths["purelib"], "gisroute")
    subprocess.run([*PIP, "--python", folder, "install", *([] if fresh else ["--no-deps"]), source], check=True)
    if not fresh:
        (package.parent / "borrowed.pth").write_text(sysconfig.get_path("purelib"), "utf-8")
    for path in package.rglob("*"):
        path.chmod(path.stat().st_mode & ~0o222)
    installed = set(package.rglob("*"))

    # The tests have compiled the kernels with bounds checks, so that setting saves compiling them again.
    environment = {"NUMBA_BOUNDSCHECK": "1", **os.environ, "GISROUTE_SETTINGS": str(folder / "settings")}
    for words in (
        ["demo", "--no-window", "--seconds=1", "--out=out"],
        ["open", "out/project.gpkg", "--screenshot=w.png"],
    ):
        subprocess.run(
            [scripts / "gisroute", *words], cwd=folder, env=environment, check=True, stdout=subprocess.DEVNULL
        )

    expected = [folder / "out/reports/routes.pdf", folder / "w.png", *(package / "bundled" / name for name in SHIPPED)]
    if missing := [path for path in expected if not path.is_file()]:
        sys.exit(f"missing: {missing}")
    if written := set(package.rglob("*")) - installed:
        sys.exit(f"written into the installation: {written}")
    print(f"the demo runs from {source}")


def main() -> None:
    fresh = "--fresh" in sys.argv
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([*PIP, "wheel", "--no-deps", "--wheel-dir", scratch, ROOT], check=True)
        check(str(next(Path(scratch).glob("*.whl"))), Path(scratch, "instalação à parte"), fresh)
        if fresh:
            check(f"git+{ROOT.as_uri()}", Path(scratch, "instalação do git"), fresh)


if __name__ == "__main__":
    main()

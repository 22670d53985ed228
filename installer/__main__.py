"""Builds the Windows installer, on Windows or under wine."""

import argparse
from pathlib import Path

from installer import ROOT
from installer.notices import gather_licences
from installer.packing import find_nsis, pack, size_of
from installer.program import LIBRARIES, assemble
from installer.windows import windows

WORK = ROOT / "build" / "installer"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m installer", description=__doc__)
    parser.add_argument("python_zip", type=Path, help="python.org's python-3.12.N-embed-amd64.zip")
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="the folder for the installer (default dist)")
    parser.add_argument("--quick", action="store_true", help="for trials: baseline kernels only, and light compression")
    args = parser.parse_args()
    find_nsis()
    args.out.mkdir(parents=True, exist_ok=True)
    program = WORK / "files"
    with windows(WORK / "wine") as system:
        print("Gathering Python and the libraries", flush=True)
        assemble(args.python_zip, program)
        gather_licences(program)
        # Bytecode that is never checked against its source does not depend on the file times that an install leaves.
        print("Compiling bytecode and kernels", flush=True)
        python, unchecked = program / "python.exe", ("--invalidation-mode", "unchecked-hash")
        system.run(python, "-m", "compileall", "-qf", "-j0", *unchecked, "-s", program, program / LIBRARIES)
        system.run(python, "-m", "gisroute.compiling", "--ship", *(("--processor", "x86-64-v2") if args.quick else ()))
    print("Packing", flush=True)
    setup = pack(program, args.out.resolve(), quickly=args.quick)
    print(f"{setup}: {setup.stat().st_size / 1e6:.0f} MB, and {size_of(program) / 1e6:.0f} MB once installed")


if __name__ == "__main__":
    main()

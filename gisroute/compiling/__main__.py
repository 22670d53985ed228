"""Compiles every kernel now: into the user's cache, or into the package for an installer to ship."""

import argparse
import os
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from gisroute.base.folders import bundled
from gisroute.base.hardware import cores
from gisroute.base.kernel_cache import PROCESSORS, writable_folder
from gisroute.base.warm_up import KernelGroup, missing_groups, start_worker


def main(argv: Sequence[str] | None = None) -> int:
    """Compile or check, and give 0 if every kernel is there."""
    parser = argparse.ArgumentParser(prog="python -m gisroute.compiling", description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--ship", action="store_true", help="compile for other computers, into the package")
    mode.add_argument("--check", action="store_true", help="only list the groups of kernels that are missing")
    parser.add_argument("--processor", action="append", choices=PROCESSORS, help="to ship for (default: all)")
    args = parser.parse_args(argv)
    if args.ship:
        missing = [group for processor in args.processor or PROCESSORS for group in _ship(processor)]
    else:
        missing = missing_groups() if args.check else _compile(missing_groups(), writable_folder(), {})
    for group in missing:
        print(f"not compiled: {group.package}", file=sys.stderr)
    return 1 if missing else 0


def _ship(processor: str) -> list[KernelGroup]:
    folder = bundled("kernels", processor)
    folder.mkdir(parents=True, exist_ok=True)
    settings = {"NUMBA_CPU_NAME": processor, "NUMBA_CPU_FEATURES": "", "NUMBA_BOUNDSCHECK": "0"}
    failed = _compile(list(KernelGroup), folder, settings)
    for path in folder.iterdir():
        if path.suffix not in (".kernel", ".done"):
            path.unlink()
    return failed


def _compile(groups: list[KernelGroup], folder: Path, settings: dict[str, str]) -> list[KernelGroup]:
    """Compile on all cores, the longest work first, and give the groups that failed."""

    def fails(group: KernelGroup) -> bool:
        with start_worker(group, folder, urgent=True, env=os.environ | settings) as worker:
            worker.communicate()
        return worker.returncode != 0

    groups = sorted(groups, key=lambda group: -group.work)
    with ThreadPoolExecutor(cores()) as pool:
        return [group for group, failed in zip(groups, pool.map(fails, groups), strict=True) if failed]


if __name__ == "__main__":
    sys.exit(main())

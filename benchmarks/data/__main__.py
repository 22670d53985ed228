"""Checks, fetches and builds the benchmarks' data, and says where to find what it cannot get.

    python -m benchmarks.data DATA [PART ...] [--build | --fetch]

A PART is a city, a suite, or a path under DATA. With no flag it only checks: each file is the same as the one behind
the published figures, or differs, or is missing. --fetch downloads what is missing, into DATA/downloads, and builds
the rest. --build does the same with no network, from what is there. Put anything that you download by hand in that
folder, loose or as the .zip or .tgz that it came in. A file that exists is never replaced, and best_known.csv only
has its gaps filled. Exits with 1 if something is still missing.
"""

import argparse
import sys
import textwrap
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from benchmarks.data import best_known
from benchmarks.data.cities import CITY_SOURCES
from benchmarks.data.downloads import Downloads, NotAvailable
from benchmarks.data.fingerprints import EXPECTED, fingerprint
from benchmarks.data.source import Source
from benchmarks.data.suites import SUITES

SOURCES = [*CITY_SOURCES, *(suite.source for suite in SUITES)]


def obtain(source: Source, file: str, downloads: Downloads) -> None:
    """Write a file from the first of its source's ways that gives the expected one, or else from the first of all."""
    found, causes = [], []
    for way in source.ways:
        try:
            found.append(way(file, downloads))
        except NotAvailable as cause:
            causes.append(str(cause))
            continue
        if fingerprint(file, found[-1]) == EXPECTED[file]:
            found.reverse()
            break
    if not found:
        raise NotAvailable("; ".join(causes))
    downloads.write(downloads.data / file, found[0])


def state_of(data: Path, file: str) -> str:
    """Tell whether a file is the same as the one behind the published figures, different, or missing."""
    if not (data / file).is_file():
        return "missing"
    return "same" if fingerprint(file, (data / file).read_bytes()) == EXPECTED[file] else "different"


def report(name: str, states: Iterable[str], where: str, cause: str = "") -> bool:
    """Print one part's state, with its source unless all is well, and tell whether nothing of it is missing."""
    counts = Counter(states)
    text = ", ".join(f"{count} {state}" if counts.total() > 1 else state for state, count in counts.items())
    print(f"{name:56}{text}", flush=True)
    for note in filter(None, (cause, where if set(counts) != {"same"} else "")):
        print(textwrap.indent(textwrap.fill(note, 116, break_long_words=False, break_on_hyphens=False), "    "))
    return "missing" not in counts


def settle(source: Source, downloads: Downloads, *, build: bool) -> bool:
    """Get a source's missing files if asked to, and report on them all."""
    causes = []
    for file in source.files if build else ():
        try:
            if not (downloads.data / file).exists():
                obtain(source, file, downloads)
        except NotAvailable as cause:
            causes.append(f"Not made: {cause}")
    return report(source.path, (state_of(downloads.data, file) for file in source.files), source.where, *causes[:1])


def is_part(path: str, part: str) -> bool:
    """Tell whether a path under DATA belongs to what the user named."""
    return f"/{part.strip('/')}/" in f"/{path}/"


def main(arguments: list[str] | None = None) -> int:
    """Run the script, and give the exit status."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("parts", nargs="*", metavar="PART", help="such as milan, cvrp or instances; default: all")
    parser.add_argument("--build", action="store_true", help="make what is missing, with no network")
    parser.add_argument("--fetch", action="store_true", help="make what is missing, and download what that needs")
    parser.add_argument("--mirror", metavar="URL", help="download HOST/PATH from URL/HOST/PATH")
    args = parser.parse_intermixed_args(arguments)
    parts, build = args.parts or ["cities", "instances"], args.build or args.fetch
    if unknown := [part for part in parts if not any(is_part(source.path, part) for source in SOURCES)]:
        parser.error(f"no such part: {', '.join(unknown)}")
    chosen = [source for source in SOURCES if any(is_part(source.path, part) for part in parts)]
    downloads = Downloads(args.data, online=args.fetch, mirror=args.mirror)
    whole = [settle(source, downloads, build=build) for source in chosen]
    for suite in (suite for suite in SUITES if suite.source in chosen):
        cause = best_known.fill(suite, downloads) if build else ""
        if suite.values_at:
            states = best_known.states(suite, args.data)
            whole.append(report(f"{best_known.FILE}: {suite.name}", states, suite.values_at, cause))
    return 0 if all(whole) else 1


if __name__ == "__main__":
    sys.exit(main())

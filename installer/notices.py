"""Gathers the licences of all that the installer brings into one folder, with an index."""

import re
import shutil
import sys
from importlib.metadata import Distribution, distributions
from pathlib import Path

from installer import HERE
from installer.program import LIBRARIES

LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
LONGEST_NAME = 60  # some packages put a licence's whole text where its name belongs


def gather_licences(program: Path) -> None:
    """Write the folder `licences`, and refuse a library that brings no licence's text."""
    folder = program / "licences"
    shutil.copytree(HERE / "licences", folder)
    shutil.copy(program / "LICENSE.txt", folder / "Python.txt")
    rows = []
    for library in sorted(distributions(path=[str(program / LIBRARIES)]), key=lambda one: one.name.lower()):
        texts = _licence_texts(library)
        if not texts:
            sys.exit(f"{library.name} brings no licence file.")
        (folder / f"{library.name}.txt").write_text("\n\n".join(texts), "utf-8")
        rows.append(f"{library.name} {library.version}: {_licence_name(library)}\n")
    with (folder / "README.txt").open("a", encoding="utf-8") as index:
        index.writelines(rows)


def _licence_texts(library: Distribution) -> list[str]:
    listed = [Path(library.locate_file(file)) for file in library.files or () if LICENCE_FILE.search(file.as_posix())]
    files = [path for path in listed if path.is_file() and path.suffix not in (".py", ".pyc")]
    return [f"======== {path.name}\n\n{path.read_text('utf-8', 'replace')}" for path in files]


def _licence_name(library: Distribution) -> str:
    about = library.metadata
    classified = [line.split(" :: ")[-1] for line in about.get_all("Classifier", []) if line.startswith("License ::")]
    names = [*about.get_all("License-Expression", []), *about.get_all("License", []), *classified]
    return next((name for name in names if len(name) <= LONGEST_NAME and "\n" not in name), "see its file")

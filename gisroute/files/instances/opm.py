"""Reads and solves an obnoxious p-median file: `n=`, `m=` and `p=`, then `table =` with a row for each site."""

from pathlib import Path

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.files.instances.solution import CostListener, InstanceSolution
from gisroute.files.instances.text import MAX_NODES, InstanceText, read_text
from gisroute.optim.control import Budget
from gisroute.optim.opm.search import solve

PUNCTUATION = str.maketrans("{},;", "    ")


def read_opm(path: Path) -> tuple[FloatArray, int]:
    """Read the distances by site and client, and how many sites to choose."""
    text = read_text(path)
    settings = {}
    for at, line in text.filled_lines():
        key, equals, value = line.partition("=")
        if equals:
            settings[key.strip().lower()] = at, value.strip()
    for key in ("n", "m", "p", "table"):
        if key not in settings:
            raise text.error(tr("{name} is missing. Check that the file is whole and of this kind.", name=f"{key}="))
    clients, sites, count = (_size(text, key, *settings[key]) for key in "nmp")
    return _table(text, *settings["table"], sites, clients), count


def solve_opm(path: Path, budget: Budget, progress: Progress, improved: CostListener) -> InstanceSolution:
    siting = solve(*read_opm(path), budget, progress, improved=lambda siting: improved(siting.value))
    return InstanceSolution(siting.value, sites=siting.sites)


def _size(text: InstanceText, key: str, line: int, value: str) -> int:
    return text.whole(text.row(line, [value]).values[0], key, 1, MAX_NODES, line)


def _table(text: InstanceText, first_line: int, opening: str, sites: int, clients: int) -> FloatArray:
    lines = [opening, *text.lines[first_line:]]
    rows = [text.row(at, line.translate(PUNCTUATION).split()) for at, line in enumerate(lines, first_line)]
    for row in rows:
        text.require_not_negative(row)
    values = np.concatenate([row.values for row in rows])
    # A file cut inside its last number has the right count, but lacks the closing brace.
    if len(values) != sites * clients or not "".join(lines).rstrip("; \t").endswith("}"):
        cause = tr(
            "The table needs {count} numbers in braces but has {found}. Check that the file is whole.",
            count=sites * clients,
            found=len(values),
        )
        raise text.error(cause, first_line)
    return values.reshape(sites, clients)

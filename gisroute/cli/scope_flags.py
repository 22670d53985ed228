"""Flags that narrow a report or an export."""

import argparse
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.cli.options import add_scenario

if TYPE_CHECKING:
    from gisroute.model.project import Project
    from gisroute.model.shifts import Shift
    from gisroute.planning.scope import Scope


def add_scope_flags(parser: argparse.ArgumentParser) -> None:
    add_scenario(parser)
    parser.add_argument(
        "--shift", metavar="SHIFT", help=tr("only the shift with this name, start (08:00) or hours (08:00-17:00)")
    )
    parser.add_argument("--company", metavar="NAME", help=tr("only this company's lines"))
    parser.add_argument(
        "--line", action="append", default=[], metavar="NAME", help=tr("only this line; may be repeated")
    )


def scope_of(project: "Project", args: argparse.Namespace) -> "Scope":
    """Read the flags that narrow a report or an export to a shift, a company or some lines."""
    from gisroute.planning.scope import Scope

    shift, company = shift_named(project, args.shift) if args.shift else None, None
    if args.company:
        company = _chosen(args.company, {one.name: one.id for one in project.companies.values()}, "--company")
    lines = {line.name: line.id for line in project.scenario.lines.values()}
    return Scope(shift, company, [_chosen(name, lines, "--line") for name in args.line])


def shift_named(project: "Project", text: str) -> "Shift":
    """Find the shift with this whole label, or else the only one with this name, these hours or this start."""

    def plain(words: str) -> str:
        return re.sub(r"^(\d):", r"0\1:", words.replace("–", "-").casefold().strip())

    shifts = project.shifts
    found = [one for one in shifts if plain(one.label) == plain(text)] or [
        one for one in shifts if plain(text) in (plain(one.name), plain(one.hours), one.hours[:5])
    ]
    if len(found) == 1:
        return found[0]
    names = ", ".join(f'"{one.label}"'.replace("–", "-") for one in found or shifts)
    if found:
        raise InputError(
            tr('Several shifts fit "{name}". Write one of these in full: {names}.', name=text, names=names)
        )
    raise InputError(tr('There is no shift "{name}". The project has {names}.', name=text, names=names))


def require_other_file(out: Path, project: Path) -> None:
    """Refuse an output that would overwrite the input."""
    if out.exists() and project.exists() and out.samefile(project):
        raise InputError(tr("{file} is the project itself. Choose another name for the output.", file=out))


def _chosen(name: str, ids: Mapping[str, str], flag: str) -> str:
    for known in (name, *(other for other in ids if other.casefold().lstrip("0") == name.casefold().lstrip("0"))):
        if known in ids:
            return ids[known]
    raise InputError(
        tr(
            '{flag} "{name}" is not in the project, which has: {names}.',
            flag=flag,
            name=name,
            names=", ".join(ids) or "–",
        )
    )

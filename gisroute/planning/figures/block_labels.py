"""Puts the buses' work in words, the same for the window, the command and the reports."""

from gisroute.base.formatting import clock, distance, weekdays
from gisroute.base.language import tr
from gisroute.model.project import Project
from gisroute.model.yards import YardSite
from gisroute.planning.figures.blocks import Block, BusTrip, BusWeek, EmptyDrive
from gisroute.planning.labels import route_label


def block_label(project: Project, block: Block, number: int) -> str:
    """Name a bus by its number on the day, its type and its company."""
    company = project.companies[block.company].name if block.company else ""
    return " · ".join(filter(None, (str(number), project.fleet[block.vehicle].name, company)))


def spell_label(spell: BusTrip | EmptyDrive) -> str:
    """Say when a trip or an empty drive is made, and what it is."""
    if isinstance(spell, BusTrip):
        what = route_label(spell.line, spell.direction)
    elif isinstance(spell.origin, YardSite):
        what = tr("{km} empty, from {yard}", km=distance(spell.metres), yard=spell.origin.name)
    elif isinstance(spell.destination, YardSite):
        what = tr("{km} empty, to {yard}", km=distance(spell.metres), yard=spell.destination.name)
    else:
        what = tr("{km} empty", km=distance(spell.metres))
    return f"{clock(spell.start_s)}–{clock(spell.end_s)} {what}"


def days_alike(week: BusWeek) -> dict[int, str]:
    """Group the days of the week that have the same work. Gives the first of each group, with the group's name."""
    groups: dict[tuple[int, ...], list[int]] = {}
    for day, blocks in week.days.items():
        groups.setdefault(tuple(id(block) for block in blocks), []).append(day)  # such days share their blocks
    return {days[0]: weekdays(days) for days in groups.values()}


def week_summary(project: Project, week: BusWeek) -> str:
    """Say how many buses of each type are needed, and what the empty km leave out."""
    types = ", ".join(f"{project.fleet[key].name}: {count}" for key, count in week.by_vehicle.items())
    sentences = [tr("Buses needed: {count} ({types}).", count=week.vehicles_needed, types=types)]
    if not project.scenario.yards:
        sentences.append(tr("No yard is chosen, so only the drives between trips count as empty km."))
    return " ".join(sentences)

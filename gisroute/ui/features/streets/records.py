"""The table of street corrections and closed areas."""

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.model.project import Project
from gisroute.planning.edits.maps import remove_corrections_and_areas
from gisroute.planning.streets.networks import network_of
from gisroute.planning.streets.picking import areas_by_key
from gisroute.ui.features.records.page import SHOW, Records, Takes, Verb, editing
from gisroute.ui.features.streets.forms import correction_form
from gisroute.ui.features.streets.stretches import corrected_stretches
from gisroute.ui.map.corrections import AREA_SIGN, SIGNS, shown_hours
from gisroute.ui.selection import Kind
from gisroute.ui.widgets.rows import Column, Row


def _correction_rows(project: Project) -> list[Row]:
    describe = network_of(project).describe
    areas = [
        Row(key, (tr(AREA_SIGN.title), area.name, None, None, shown_hours(area.hours) or tr("All days and hours")))
        for key, area in areas_by_key(project).items()
    ]
    return areas + [
        Row(
            one.id,
            (
                tr(SIGNS[one.change].title),
                tr("{street} ({count} blocks)", street=street, count=1 + len(others)) if others else describe(one.kerb),
                describe(one.onto) if one.onto else None,
                one.speed_kmh,
                one.note,
            ),
            others=tuple(other.id for other in others),
        )
        for street, (one, *others) in corrected_stretches(project)
    ]


CORRECTIONS = Records(
    "corrections",
    tr_later("Corrections"),
    "road-variant",
    (
        Column(tr_later("Correction"), 200),
        Column(tr_later("Street")),
        Column(tr_later("Onto")),
        Column(tr_later("Speed (km/h)"), 100, number, numeric=True),
        Column(tr_later("Note")),
    ),
    _correction_rows,
    tr_later("No corrections yet. Where the map is wrong, correct the street from the Data menu."),
    (
        SHOW,
        Verb(tr_later("Edit…"), "pencil-outline", correction_form),
        Verb(tr_later("Delete"), "delete-outline", editing(remove_corrections_and_areas), Takes.SOME),
    ),
    Kind.CORRECTIONS,
)

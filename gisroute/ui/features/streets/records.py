"""The table of street corrections."""

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.model.project import Project
from gisroute.planning.edits.streets import remove_corrections
from gisroute.planning.streets.networks import network_of
from gisroute.ui.features.records.page import SHOW, Records, Takes, Verb, editing
from gisroute.ui.map.corrections import SIGNS
from gisroute.ui.selection import Kind
from gisroute.ui.widgets.rows import Column, Row


def _correction_rows(project: Project) -> list[Row]:
    describe = network_of(project).describe
    return [
        Row(
            key,
            (
                tr(SIGNS[one.change].title),
                describe(one.kerb),
                describe(one.onto) if one.onto else None,
                one.speed_kmh,
                one.note,
            ),
        )
        for key, one in project.corrections.items()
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
    tr_later("No corrections yet. Where the map is wrong, correct the street from the Streets menu."),
    (SHOW, Verb(tr_later("Delete"), "delete-outline", editing(remove_corrections), Takes.SOME)),
    Kind.CORRECTIONS,
)

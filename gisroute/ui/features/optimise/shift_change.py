"""Asks for two shifts, and has the optimiser plan shift-change runs between them."""

from itertools import permutations

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_later
from gisroute.planning.optimise.fixed_stops.shift_change import LONGEST_GAP_S, plan_shift_change, spare_time_s
from gisroute.ui.features.optimise.panel import optimise
from gisroute.ui.features.optimise.requests import OptimiseRequest
from gisroute.ui.shell.feature import Action, Feature, Menu, Needs
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Choice
from gisroute.ui.widgets.form import Field, Form, FormDialog, Values

EXPLANATION = tr_later(
    "One round trip from the workplace takes a shift home and collects the next. Everyone keeps their stop. "
    "You will see the runs beside the separate trips before you accept them."
)


def _ask_for_shifts(window: MainWindow) -> None:
    shifts = window.session.project.shifts
    if len(shifts) < 2:
        raise InputError(tr("Shift-change runs need two shifts, and everyone here works the same one."))
    ending, starting = min(permutations(shifts, 2), key=lambda pair: pair[0].gap_s(pair[1]) or LONGEST_GAP_S + 1)
    options = [(shift, shift.label) for shift in shifts]
    fields = [
        Field("ending", tr("Shift that goes home"), Choice(ending, options)),
        Field("starting", tr("Shift that comes to work"), Choice(starting, options)),
    ]

    def search(values: Values) -> None:
        pair = values["ending"], values["starting"]
        spare_time_s(window.session.project, *pair)  # so that a refusal shows in the form
        title = tr_later("Plan shift-change runs")
        optimise(
            window, OptimiseRequest("shift_change", title, EXPLANATION, plan_shift_change, lambda session: pair, "")
        )

    FormDialog(window, tr("Shift-change runs"), Form(fields), search, tr("Find runs"), tr(EXPLANATION)).show()


FEATURE = Feature(
    actions=(
        Action(
            "shift_change",
            tr_later("Shift-change runs…"),
            _ask_for_shifts,
            Menu.PLAN,
            30,
            icon="swap-horizontal",
            tip=tr_later("Take one shift home and collect the next in one round trip"),
            enabled=lambda window: bool(window.session.project.scenario.lines),
            needs=Needs.UNPUBLISHED,
        ),
    )
)

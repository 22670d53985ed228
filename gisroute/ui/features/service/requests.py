"""The table of riders' requests, the form that notes one, and the dialog that answers it."""

from dataclasses import replace
from datetime import date
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from gisroute.base.formatting import day, distance, signed
from gisroute.base.language import tr, tr_count, tr_later
from gisroute.model.editing import Edit
from gisroute.model.homes import is_unsure
from gisroute.model.project import Project, fresh_id
from gisroute.model.service import Decision, Request, Wish
from gisroute.planning.labels import natural_order
from gisroute.planning.service.changes import told_of
from gisroute.planning.service.requests import (
    DECISIONS,
    WISHES,
    Answer,
    answers_to,
    delete_requests,
    grant,
    refuse,
    save_request,
    wish_label,
)
from gisroute.ui.features.printing.report_dialog import ReportDialog
from gisroute.ui.features.records.page import Records, Takes, Verb, editing, show_record
from gisroute.ui.shell.editing import edit_in_form
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.widgets.fields import Choice, Day, Notes, Number, Text
from gisroute.ui.widgets.form import Field, Values
from gisroute.ui.widgets.parts import button, card, column, paragraph, row
from gisroute.ui.widgets.place import PlaceInput
from gisroute.ui.widgets.rows import Badge, Column, Row
from gisroute.ui.widgets.typed_choice import TypedChoice

ANSWERS_WIDTH_PX = 860
BADGES = {
    Decision.OPEN: ("clock-outline", "warning"),
    Decision.GRANTED: ("check-circle", "good"),
    Decision.REFUSED: ("close-circle-outline", "muted"),
}


def request_form(window: MainWindow, key: str | None = None) -> None:
    """Note a request, for the selected employee unless another is chosen, or change one."""
    project, chosen = window.session.project, window.session.selection.employees
    old = project.requests[key] if key else Request("", chosen[0] if chosen else "", Wish.OTHER_STOP, date.today())
    staff = sorted(
        (one for one in project.employees.values() if one.active or one.id == old.employee),
        key=lambda one: natural_order(one.label),
    )
    who = TypedChoice(old.employee, [("", ""), *((one.id, f"{one.label} ({one.id})") for one in staff)])
    wish = Choice(old.wish, [(kind, tr(label)) for kind, label in WISHES.items()])
    place = PlaceInput(
        window, old.place, tr("Wherever is best"), tr("Click the stop that they ask for, or their new home.")
    )
    address, minutes = Text(old.address), Number(old.minutes, 1, 120, step=5)

    def enable() -> None:
        place.setEnabled(wish.value() in (Wish.OTHER_STOP, Wish.NEW_ADDRESS))
        address.setEnabled(wish.value() is Wish.NEW_ADDRESS)
        minutes.setEnabled(wish.value() is Wish.EARLIER_BUS)

    enable()
    wish.box.currentIndexChanged.connect(enable)
    fields = [
        Field("employee", tr("Employee"), who),
        Field("noted", tr("Noted"), Day(old.noted)),
        Field("wish", tr("Asks for"), wish),
        Field("place", tr("Place"), place),
        Field("address", tr("New address"), address),
        Field("minutes", tr("Minutes earlier"), minutes),
        Field("note", tr("Note"), Notes(old.note)),
    ]

    def make(project: Project, values: Values) -> Edit:
        request = replace(old, **values)
        if (request.employee, request.wish) != (old.employee, old.wish):
            request = replace(request, decision=Decision.OPEN, reason="")
        return save_request(project, request if place.isEnabled() else replace(request, place=None))

    show = partial(show_record, window, REQUESTS.id, key or fresh_id(project.requests))
    edit_in_form(window, tr("Request"), fields, make, then=show)


class AnswersDialog(QDialog):
    """Shows a request's best answers with their costs, and grants one or refuses it."""

    def __init__(self, window: MainWindow, project: Project, request: Request, answers: list[Answer]) -> None:
        super().__init__(window)
        self._session, self._project, self._request = window.session, project, request
        self._frozen = project.scenario.published_from is not None
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Answer the request"))
        self.reason = Text("", tr("The reason: needed for a refusal"))
        who = getattr(project.employees.get(request.employee), "label", request.employee)
        today = [tr("Now: {trip}", trip=told.words) for told in told_of(project).get(request.employee, {}).values()]
        notes = ((request.note, ""), ("\n".join(today), "muted"), (_caution(project, request), "warning"))
        heading = column(
            paragraph(f"{who} · {wish_label(request)}", "heading"),
            *(paragraph(text, role) for text, role in notes if text),
            spacing=4,
        )
        cards = [self._card(answer, best=answer is answers[0]) for answer in answers]
        none = [] if answers else [paragraph(tr("It cannot be granted within the rules."))]
        buttons = row(
            self.reason, button(tr("Refuse"), self._refuse), button(tr("Close"), self.reject), grow=self.reason
        )
        self.setLayout(column(heading, *cards, *none, None, buttons, margin=18, spacing=10))
        self.resize(ANSWERS_WIDTH_PX, self.heightForWidth(ANSWERS_WIDTH_PX))

    def _card(self, answer: Answer, *, best: bool) -> QWidget:
        costs = [tr("{km} km a day", km=signed(answer.added_km, 1))]
        if answer.told.line.id not in self._project.scenario.lines:
            costs.insert(0, tr("A new line"))
        if is_unsure(answer.after, answer.after.employees[self._request.employee]):
            costs.append(tr("walk unknown"))
        else:
            costs.append(tr("walk {metres}", metres=distance(round(answer.walk_m, -1))))
        if round(answer.others_s / 60):
            costs.append(tr("{minutes} min a day for the others", minutes=signed(answer.others_s / 60)))
        if answer.others_changed:
            costs.append(
                tr_count(answer.others_changed, "{count} other gets a new time", "{count} others get new times")
            )
        words = column(paragraph(answer.told.words), paragraph(" · ".join(costs), "muted"), spacing=2)
        granting = button(tr("Grant"), partial(self._grant, answer), primary=best)
        granting.setEnabled(not self._frozen)
        return card(row(words, granting, margin=10, grow=words))

    def _grant(self, answer: Answer) -> None:
        if self._session.apply(grant(self._project, self._request, answer, self.reason.value())):
            self.accept()

    def _refuse(self) -> None:
        if self._session.do(refuse, self._request, self.reason.value()):
            self.accept()


def _caution(project: Project, request: Request) -> str:
    if request.employee not in project.employees:
        return tr("This person is no longer in the staff list.")
    if project.scenario.published_from:
        return tr("This is a published plan, so it stays as it is. To make changes, open another scenario.")
    if request.decision is Decision.GRANTED:
        return tr("This request was already granted. Refusing it now does not change the plan back.")
    if request.decision is Decision.REFUSED:
        return tr("This request was already refused: {reason}", reason=request.reason)
    return ""


def _answer(window: MainWindow, key: str) -> None:
    project = window.session.project
    request = project.requests[key]
    window.jobs.start(
        tr("Looking for the best answers…"),
        lambda _: answers_to(project, request),
        lambda answers: AnswersDialog(window, project, request, answers).open(),
    )


def _rows(project: Project) -> list[Row]:
    return [
        Row(
            one.id,
            (
                one.noted,
                getattr(project.employees.get(one.employee), "label", one.employee),
                wish_label(one),
                one.note,
                tr(DECISIONS[one.decision]),
                one.reason,
            ),
            (Badge(4, *BADGES[one.decision]),),
            (one.decision,),
        )
        for one in sorted(project.requests.values(), key=lambda one: (one.decision is not Decision.OPEN, one.noted))
    ]


REQUESTS = Records(
    "requests",
    tr_later("Requests"),
    "comment-account-outline",
    (
        Column(tr_later("Noted"), 96, day),
        Column(tr_later("Employee")),
        Column(tr_later("Asks for"), 190),
        Column(tr_later("Note"), spare=True),
        Column(tr_later("Answer"), 110),
        Column(tr_later("Reason")),
    ),
    _rows,
    tr_later("No requests yet. Add one when a rider asks for another stop, an earlier bus or a new address."),
    (
        Verb(tr_later("Add"), "plus", request_form, Takes.NOTHING),
        Verb(tr_later("Answer…"), "reply-outline", _answer),
        Verb(tr_later("Edit"), "pencil-outline", request_form),
        Verb(tr_later("Delete"), "delete-outline", editing(delete_requests), Takes.SOME),
        Verb(
            tr_later("Print…"),
            "printer-outline",
            lambda window: ReportDialog(window, "requests").open(),
            Takes.NOTHING,
            False,
        ),
    ),
    filters={str(kind): label for kind, label in DECISIONS.items()},
)

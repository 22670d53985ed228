"""What a report is asked to show."""

from dataclasses import dataclass, field

from gisroute.base.language import tr
from gisroute.model.rules import require_between
from gisroute.planning.scope import Scope
from gisroute.reports.typesetting.document import Paper


@dataclass(frozen=True)
class ReportRequest:
    scope: Scope = field(default_factory=Scope)
    paper: Paper = Paper.A4
    slips: bool = False  # a slip for each rider, in place of the list
    lot_size: int = 10  # tender: the most lines in a lot
    against: str | None = None  # comparison: the scenario that the current one is measured against
    draft: bool = False  # the plan is an optimiser's result that is not accepted yet
    last_published: bool = False  # changes: those of the last publishing, and not those since
    closure: str | None = None  # diversions: the one to print; None: all that have not ended
    standing: str = ""  # what every page and slip says of being published or a draft; `make_report` sets it
    estimate: bool = True  # tender: whether bidders see the employer's own estimate

    def __post_init__(self) -> None:
        require_between(tr("Lines in a lot"), self.lot_size, 1, 1_000)

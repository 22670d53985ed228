"""The window in which the manual is read."""

from PySide6.QtCore import QEvent, QSignalBlocker, QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QKeySequence, QMouseEvent, QShortcut
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QTreeWidget, QTreeWidgetItem, QWidget

from gisroute.base.language import tr
from gisroute.ui.features.help.large_picture import LargePicture
from gisroute.ui.features.help.manual import CONTENTS, Address, Manual
from gisroute.ui.features.help.page_view import PageView
from gisroute.ui.features.help.search import Hit, search
from gisroute.ui.widgets.parts import column, holding, paragraph, row, search_box, tool_button

SIZE = QSize(1120, 860)
SHARE_OF_SCREEN = 0.9
SIDE_PX = 300
RESULT_PX, RESULT_PADDING_PX = SIDE_PX - 24, 10  # the width is what a scroll bar and the padding leave

Visit = tuple[Address, int]  # where the reader went, and the place in the text that they had scrolled to


class ManualViewer(QWidget):
    """The contents or a search's results, beside a page. It leaves the window behind it free to be used."""

    def __init__(self, manual: Manual, parent: QWidget | None = None) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("gisroute manual"))
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.manual = manual
        self.address = Address(CONTENTS)
        self._behind: list[Visit] = []
        self._ahead: list[Visit] = []
        self._hits: list[Hit] = []
        self._entries: dict[Address, QTreeWidgetItem] = {}
        self.view = PageView(manual)
        self.view.anchorClicked.connect(self._follow)
        self.back = tool_button("arrow-left", tr("Back"), lambda: self._retrace(self._behind, self._ahead))
        self.forward = tool_button("arrow-right", tr("Forward"), lambda: self._retrace(self._ahead, self._behind))
        self.search = search_box(tr("Search the manual"), self._search)
        self.search.returnPressed.connect(self._next_hit)
        self.results = QListWidget()
        self.results.hide()
        self.results.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.results.currentRowChanged.connect(self._open_hit)
        self.nothing = paragraph(tr("Nothing found. Try another word."), "muted")
        self.nothing.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.nothing.hide()
        self.contents = self._make_contents()
        side = holding(column(row(self.back, self.forward, self.search), self.contents, self.results, self.nothing))
        side.setFixedWidth(SIDE_PX)
        self.setLayout(row(side, self.view, margin=10, spacing=10, grow=self.view))
        self._add_keys()
        self.resize(SIZE.boundedTo(self.screen().availableSize() * SHARE_OF_SCREEN))

    def open(self, address: Address) -> None:
        """Come to the front, at a place in the manual."""
        first = not self.isVisible()
        self.search.clear()
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()
        self.view.setFocus()
        if first:
            self._turn_to(address)
        else:
            self.go_to(address)

    def go_to(self, address: Address) -> None:
        """Show a place in the manual, from which Back returns."""
        if address != self.address:
            self._behind.append((self.address, self.view.top))
            self._ahead.clear()
        self._turn_to(address)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        buttons = {Qt.MouseButton.BackButton: self.back, Qt.MouseButton.ForwardButton: self.forward}
        if event.button() in buttons:
            buttons[event.button()].click()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() is QEvent.Type.PaletteChange and self.isVisible():
            self.view.redraw()

    def _make_contents(self) -> QTreeWidget:
        tree = QTreeWidget()
        tree.setHeaderHidden(True)
        tree.setIndentation(12)
        tree.setRootIsDecorated(False)
        tree.setExpandsOnDoubleClick(False)
        tree.setStyleSheet("QTreeView::item { padding: 3px 0; }")
        bold = tree.font()
        bold.setWeight(bold.Weight.DemiBold)
        for chapter, pages in {Address(CONTENTS): [], **self.manual.chapters}.items():
            heading = self._entry(tree, chapter)
            heading.setFont(0, bold)
            heading.setExpanded(True)
            for page in pages:
                entry = self._entry(heading, Address(page))
                for at, section in enumerate(self.manual.pages[page]):
                    if section.level == 2:
                        self._entry(entry, Address(page, at))
        tree.currentItemChanged.connect(self._open_entry)
        return tree

    def _entry(self, parent: QTreeWidget | QTreeWidgetItem, address: Address) -> QTreeWidgetItem:
        self._entries[address] = entry = QTreeWidgetItem(parent, [self.manual[address].title])
        entry.setToolTip(0, entry.text(0))
        return entry

    def _add_keys(self) -> None:
        for keys, run in {
            "Alt+Left": self.back.click,
            "Alt+Right": self.forward.click,
            "Ctrl+F": self._start_search,
            "Esc": self._give_up,
        }.items():
            QShortcut(QKeySequence(keys), self).activated.connect(run)

    def _turn_to(self, address: Address) -> None:
        self.address = address
        self.view.open(address)
        self.back.setEnabled(bool(self._behind))
        self.forward.setEnabled(bool(self._ahead))
        for listed, entry in self._entries.items():
            if listed.page != CONTENTS:
                entry.setExpanded(listed.page == address.page)
        nearest = max((one for one in self._entries if one.page == address.page and one <= address), default=address)
        if nearest in self._entries:
            with QSignalBlocker(self.contents):
                self.contents.setCurrentItem(self._entries[nearest])

    def _retrace(self, source: list[Visit], target: list[Visit]) -> None:
        target.append((self.address, self.view.top))
        address, top = source.pop()
        self._turn_to(address)
        self.view.scroll_to(top)

    def _open_entry(self, chosen: QTreeWidgetItem) -> None:
        if address := next((address for address, entry in self._entries.items() if entry is chosen), None):
            self.go_to(address)

    def _follow(self, link: QUrl) -> None:
        if link.scheme() == "https":
            QDesktopServices.openUrl(link)
        elif link.path().endswith(".png"):
            LargePicture(self, self.manual.folder / link.path()).show()
        elif address := self.manual.follow(f"{link.path()}#{link.fragment()}", self.address.page):
            self.go_to(address)

    def _start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _search(self, question: str) -> None:
        with QSignalBlocker(self.results):  # emptying the list moves its current row
            self.results.clear()
        self._hits = search(self.manual, question)
        for address, excerpt in self._hits:
            titles = dict.fromkeys([self.manual[Address(address.page)].title, self.manual[address].title])
            lines = holding(column(paragraph(" › ".join(titles)), paragraph(excerpt, "muted"), margin=3, spacing=1))
            entry = QListWidgetItem(self.results)
            self.results.setItemWidget(entry, lines)
            entry.setSizeHint(QSize(0, lines.heightForWidth(RESULT_PX) + RESULT_PADDING_PX))
        self.contents.setVisible(not question.strip())
        self.results.setVisible(bool(self._hits))
        self.nothing.setVisible(bool(question.strip()) and not self._hits)
        self.view.mark(question)

    def _next_hit(self) -> None:
        if self._hits:
            self.results.setCurrentRow((self.results.currentRow() + 1) % len(self._hits))

    def _open_hit(self, at: int) -> None:
        if at >= 0:
            self.go_to(self._hits[at].address)

    def _give_up(self) -> None:
        if self.search.text():
            self.search.clear()
        else:
            self.close()

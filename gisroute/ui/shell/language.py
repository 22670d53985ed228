"""Makes Qt's own dialogs, buttons and fields follow gisroute's language and formats."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from gisroute.base.formatting import current_region
from gisroute.base.language import current_language

_translator = QTranslator()


def localise_qt() -> None:
    """Give Qt the user's language and region. Call it before any widget is made."""
    QLocale.setDefault(QLocale(current_region()))
    QCoreApplication.removeTranslator(_translator)
    if _translator.load(f"qtbase_{current_language()}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        QCoreApplication.installTranslator(_translator)

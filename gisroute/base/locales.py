"""Which language and regional formats the user wants. It needs no Qt, so the commands agree with the window."""

import ctypes
import locale
import os
import re
import sys
from contextlib import suppress
from pathlib import Path

from gisroute.base.folders import settings_folder
from gisroute.base.formatting import NO_REGION, use_region
from gisroute.base.language import ENGLISH, LANGUAGES, use_language
from gisroute.base.writing import whole_file

AS_THE_SYSTEM = ""


def follow_user() -> None:
    """Take the language of GISROUTE_LANGUAGE, else the one chosen in the window, else the system's."""
    spoken, region = _system_locales()
    language = _offered(os.environ.get("GISROUTE_LANGUAGE", "")) or chosen_language() or _offered(spoken) or ENGLISH
    use_language(language)
    # English is read in every region; any other language brings its own formats to a system that is not in it.
    use_region(region if language == ENGLISH or _offered(region) == language else language)


def chosen_language() -> str:
    """Give the language that the user chose: one of LANGUAGES, or AS_THE_SYSTEM."""
    try:
        return _offered(_choice_file().read_text("ascii", "replace"))
    except OSError:
        return AS_THE_SYSTEM


def choose_language(language: str) -> None:
    """Remember a language for the runs to come."""
    with suppress(OSError):  # writing the file then says what is wrong
        settings_folder().mkdir(parents=True, exist_ok=True)
    with whole_file(_choice_file()) as scratch:
        scratch.write_text(language, "ascii")


def _choice_file() -> Path:
    return settings_folder() / "language.txt"


def _offered(name: str) -> str:
    """The one of LANGUAGES that serves a locale such as "pt_PT" or "pt-BR", or nothing."""
    tongue = re.split(r"[^a-z]", name.strip().lower())[0]
    return next((language for language in LANGUAGES if language.partition("_")[0] == tongue), "")


def _system_locales() -> tuple[str, str]:
    """That of the system's messages, and that of its numbers."""
    spoken, region = _desktop_locales()
    spoken = _first_set("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG") or spoken
    region = _first_set("LC_ALL", "LC_NUMERIC", "LANG") or region
    return spoken, re.split(r"[.@]", region)[0] or NO_REGION


def _first_set(*variables: str) -> str:
    return next(filter(None, map(os.environ.get, variables)), "")


def _desktop_locales() -> tuple[str, str]:
    """Windows and macOS keep them in their own settings, not in the environment."""
    if sys.platform == "win32":
        kernel, names = ctypes.windll.kernel32, locale.windows_locale
        return names.get(kernel.GetUserDefaultUILanguage(), ""), names.get(kernel.GetUserDefaultLCID(), "")
    if sys.platform == "darwin":
        import plistlib

        try:
            settings = plistlib.loads(Path.home().joinpath("Library/Preferences/.GlobalPreferences.plist").read_bytes())
        except (OSError, ValueError):
            return "", ""
        return next(iter(settings.get("AppleLanguages", [])), ""), settings.get("AppleLocale", "")
    return "", ""

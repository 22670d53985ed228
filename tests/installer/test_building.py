"""The parts of the installer's build that need neither Windows nor a network. `.ci/wine.py` tries the whole."""

import tomllib
import zipfile

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from installer import HERE, ROOT, linking
from installer.notices import gather_licences
from installer.program import LIBRARIES, assemble
from installer.trimming import qt_modules_in, trim


def make_files(folder, texts):
    for name, text in texts.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")


@pytest.fixture
def binaries_of_text(monkeypatch):
    """A binary is a text file that lists its imports."""
    monkeypatch.setattr(linking, "imports_of", lambda path: set(path.read_text("utf-8").split()))


def test_every_dependency_is_pinned_within_its_declared_bounds():
    lines = (HERE / "constraints.txt").read_text("utf-8").splitlines()
    pinned = dict(line.split("==") for line in lines if not line.startswith("#"))
    for declared in tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]:
        requirement = Requirement(declared)
        assert pinned[canonicalize_name(requirement.name)] in requirement.specifier


def test_a_runtime_that_only_the_build_machine_has_is_reported(tmp_path, binaries_of_text):
    imports = "kernel32.dll api-ms-win-crt-math-l1-1-0.dll python312.dll msvcp140.dll"
    make_files(tmp_path, {"python312.dll": "", "dispatcher.pyd": imports})
    assert linking.missing_imports(tmp_path) == ["dispatcher.pyd needs msvcp140.dll"]
    make_files(tmp_path, {"MSVCP140.dll": ""})
    assert linking.missing_imports(tmp_path) == []


def test_trimming_keeps_what_the_used_qt_modules_import_and_drops_the_rest(tmp_path, binaries_of_text, monkeypatch):
    monkeypatch.setattr("installer.trimming.QT_PLUGINS", ("imageformats/qsvg.dll",))
    kept = {
        "PySide6/__init__.py": "",
        "PySide6/QtGui.pyd": "qt6gui.dll",
        "PySide6/Qt6Gui.dll": "qt6core.dll",
        "PySide6/Qt6Core.dll": "",
        "PySide6/Qt6Svg.dll": "",
        "PySide6/plugins/imageformats/qsvg.dll": "qt6svg.dll",
        "PySide6/translations/qtbase_pt_BR.qm": "",
        "numpy/testing/__init__.py": "",
    }
    dropped = "PySide6/Qt6Quick.dll PySide6/QtGui.pyi PySide6/translations/qtbase_de.qm numpy/tests/a.py numpy/a.h"
    make_files(tmp_path, kept | dict.fromkeys(dropped.split(), ""))
    trim(tmp_path, ["QtGui"])
    assert {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*") if path.is_file()} == set(kept)


def test_the_qt_modules_are_read_from_the_source():
    assert {"QtCore", "QtWidgets", "QtPrintSupport", "QtNetwork"} <= qt_modules_in(ROOT / "gisroute")


def test_each_library_gets_its_licence_text_and_a_row_in_the_index(tmp_path):
    make_files(tmp_path, {"LICENSE.txt": "Python's terms"})
    make_files(
        tmp_path / LIBRARIES / "tidy-1.2.dist-info",
        {
            "METADATA": "Name: tidy\nVersion: 1.2\nLicense-Expression: MIT\n",
            "RECORD": "tidy-1.2.dist-info/COPYING,,\n",
            "COPYING": "© Zoë",
        },
    )
    gather_licences(tmp_path)
    assert "© Zoë" in (tmp_path / "licences/tidy.txt").read_text("utf-8")
    assert (tmp_path / "licences/README.txt").read_text("utf-8").endswith("tidy 1.2: MIT\n")


def test_a_library_with_no_licence_text_stops_the_build(tmp_path):
    make_files(tmp_path, {"LICENSE.txt": ""})
    make_files(tmp_path / LIBRARIES, {"bare-1.dist-info/METADATA": "Name: bare\nVersion: 1\n"})
    with pytest.raises(SystemExit, match="bare brings no licence"):
        gather_licences(tmp_path)


def test_a_zip_that_is_not_the_embeddable_python_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "python.zip", "w") as archive:
        archive.writestr("README.txt", "")
    with pytest.raises(SystemExit, match="embed-amd64"):
        assemble(tmp_path / "python.zip", tmp_path / "program")

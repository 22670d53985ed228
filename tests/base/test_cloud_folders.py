from pathlib import Path

import pytest

from gisroute.base.cloud_folders import ICLOUD_DRIVE, ONEDRIVE_VARIABLES, cloud_service, cloud_warning, projects_folder


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    for variable in ONEDRIVE_VARIABLES:
        monkeypatch.delenv(variable, raising=False)
    return tmp_path


@pytest.mark.parametrize(
    ("folder", "service"),
    [
        ("OneDrive/Documentos", "OneDrive"),
        ("OneDrive - Viação Açaí/Área de Trabalho", "OneDrive"),
        ("Library/CloudStorage/OneDrive-Personal", "OneDrive"),
        ("Meu Drive/fretado", "Google Drive"),
        ("Library/CloudStorage/GoogleDrive-ana@example.org", "Google Drive"),
        ("Dropbox (Empresa)", "Dropbox"),
        ("iCloudDrive", "iCloud"),
        ("Documents", ""),
        ("test drive/dropboxes", ""),
    ],
)
def test_a_service_is_known_by_its_folders_name(home, folder, service):
    assert cloud_service(home / folder / "plan.gpkg") == service


def test_a_onedrive_folder_of_any_name_is_known_by_its_variable(home, monkeypatch):
    monkeypatch.setenv("OneDriveCommercial", str(home / "Empresa"))
    assert "OneDrive copies this folder" in cloud_warning(home / "Empresa" / "RH" / "plan.gpkg")
    assert cloud_warning(home / "Empresa 2" / "plan.gpkg") == ""


def test_documents_count_once_icloud_takes_them_but_the_suggested_folder_does_not(home):
    (home / ICLOUD_DRIVE / "Documents").mkdir(parents=True)
    assert cloud_service(home / "Documents" / "plan.gpkg") == "iCloud"
    assert cloud_service(projects_folder() / "plan.gpkg") == ""

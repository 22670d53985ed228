import os

# These must be set before numba and Qt are imported.
os.environ.setdefault("NUMBA_BOUNDSCHECK", "1")
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# Tests read English and plain figures, whatever the machine speaks.
os.environ.update(GISROUTE_LANGUAGE="en", LC_ALL="C.UTF-8")

import pytest
from hypothesis import HealthCheck, settings

from gisroute.base.formatting import NO_REGION, use_region
from gisroute.base.language import ENGLISH, use_language
from gisroute.base.locales import follow_user

settings.register_profile(
    "quick", max_examples=25, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def own_settings_folder(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("GISROUTE_SETTINGS", str(tmp_path_factory.mktemp("settings")))


@pytest.fixture
def portuguese(monkeypatch):
    monkeypatch.setenv("GISROUTE_LANGUAGE", "pt_BR")
    follow_user()


@pytest.fixture(autouse=True)
def english_afterwards():
    yield
    use_language(ENGLISH)
    use_region(NO_REGION)

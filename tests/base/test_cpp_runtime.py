import ctypes
import os
import sys
from unittest.mock import Mock

import pytest

from gisroute.base.cpp_runtime import offer_cpp_runtime


@pytest.mark.parametrize(("fault", "offered"), [(None, []), (FileNotFoundError(), ["shiboken6"])])
def test_qts_runtime_is_offered_only_where_windows_has_none(monkeypatch, fault, offered):
    folders = []
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setattr(ctypes, "WinDLL", Mock(side_effect=fault), raising=False)
        patch.setattr(os, "add_dll_directory", folders.append, raising=False)
        offer_cpp_runtime()
    assert [os.path.split(folder)[1] for folder in folders] == offered

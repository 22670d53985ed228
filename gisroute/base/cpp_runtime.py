"""Finds Microsoft's C++ runtime for numba, on a Windows where no other program has installed it."""

import ctypes
import os
import sys
from importlib.util import find_spec
from pathlib import Path


def offer_cpp_runtime() -> None:
    """Let numba load the MSVCP140.dll that comes with Qt, if Windows has none. Python itself does not bring it."""
    if sys.platform == "win32":
        try:
            ctypes.WinDLL("msvcp140.dll")
        except OSError:
            if (qt := find_spec("shiboken6")) and qt.origin:
                os.add_dll_directory(str(Path(qt.origin).parent))

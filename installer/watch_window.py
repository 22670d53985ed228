"""Waits until gisroute's window is `open` or `closed`, which it brings about. The installed Python runs this."""

import ctypes
import sys
import time
from ctypes import wintypes

PATIENCE_S = 300
WM_CLOSE, SW_MAXIMIZE = 0x10, 3
user32 = ctypes.WinDLL("user32")
user32.FindWindowExW.restype = wintypes.HWND


def window_titled(words: str) -> wintypes.HWND | None:
    """Find a visible window whose title has some words in it."""
    window, title = None, ctypes.create_unicode_buffer(500)
    while found := user32.FindWindowExW(None, window, None, None):
        window = wintypes.HWND(found)
        user32.GetWindowTextW(window, title, len(title))
        if words in title.value and user32.IsWindowVisible(window):
            return window
    return None


def main(wanted: str, words: str) -> None:
    for _ in range(PATIENCE_S):
        window = window_titled(words)
        if wanted == "open" and window:
            user32.ShowWindow(window, SW_MAXIMIZE)
            return
        if wanted == "closed":
            if not window:
                return
            user32.PostMessageW(window, WM_CLOSE, 0, 0)
        time.sleep(1)
    sys.exit(f'the window "{words}" is still not {wanted}')


if __name__ == "__main__":
    main(*sys.argv[1:])

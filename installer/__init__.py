"""Builds and checks the Windows installer. docs/windows.md has the commands."""

from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent

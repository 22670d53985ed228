"""Runs the tests with each dependency at exactly the lower bound that pyproject.toml declares for it.

Run it with the oldest Python that gisroute supports. Further words go to pytest. It works in build/lowest.
"""

import os
import re
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / "build" / "lowest"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def lowest(requirement: str) -> str:
    """Turn "numba>=0.62,<0.70" into "numba==0.62"."""
    bound = re.match(r"([\w-]+)>=([\w.]+)", requirement)
    return f"{bound[1]}=={bound[2]}" if bound else sys.exit(f"{requirement} declares no lower bound")


def main(words: list[str]) -> int:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    pins = [lowest(one) for one in (*project["dependencies"], *project["optional-dependencies"]["test"])]
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--only-binary=:all:"]
    return subprocess.call([*pip, *pins]) or subprocess.call([PYTHON, "-m", "pytest", *words], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

"""An installed program compiles nothing, so the rehearsals must reach every kernel as real work does."""

import os
import subprocess
import sys

from gisroute.base.folders import PACKAGE


def test_plans_the_window_and_solve_call_no_kernel_that_the_rehearsals_miss(tmp_path):
    environment = os.environ | {"PYTHONPATH": str(PACKAGE.parent)}
    command = [sys.executable, "-m", "tests.compiling.real_work"]
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stderr
    assert run.stdout.splitlines() == []

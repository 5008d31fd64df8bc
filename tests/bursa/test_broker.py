"""The broker's script prints what its page says."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_script_runs_as_documented():
    shown = (ROOT / "docs/bursa.md").read_text(encoding="utf-8").split("```text\n")[1].partition("```")[0]
    environment = os.environ | {"PYTHONPATH": str(ROOT / "generated/python")}
    command = [sys.executable, "-B", ROOT / "examples/broker.py"]
    assert subprocess.run(command, env=environment, capture_output=True, text=True, check=True).stdout == shown

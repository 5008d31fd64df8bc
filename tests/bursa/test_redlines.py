"""A redline shows every place that the circular changed."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_gold_benchmark_changes_in_each_place_that_names_it():
    dates = ["--from", "2015-03-19", "--to", "2015-03-20"]
    command = [Path(sys.executable).with_name("rulefold"), "diff", "--book", "derivatives", *dates]
    listing = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=True).stdout
    assert [line.partition("  ")[0] for line in listing.splitlines() if line.startswith("Item")] == [
        "Item 2601 / Underlying Instrument",
        "Item 2601 / Final Settlement Value(1)",
        "Item 2601 / Final Settlement Value(2)(a)",
        'Item 2601 / "Attribution / Disclaimer"',
    ]

"""The benchmark runs and marks answers rightly. Its times are not judged here."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from benchmarks import calls, price_limit, report

ROOT = Path(__file__).parent.parent


def test_a_tiny_run_prints_a_table():
    command = [sys.executable, "-m", "benchmarks", "call", "compile", "growth", "import"]
    command += ["--provisions=50", "--rounds=1"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.count("; 0 of 1,250 wrong") == 3
    assert "`import --base` of 20 sections ÷ `check`" in done.stdout and "PDF pages a second" in done.stdout
    for measure in ("50 provisions and 5 circulars", "`check` ÷ bare read", "memory at ten times the size", "cores"):
        assert measure in done.stdout


def test_a_peers_ratio_follows_from_the_times_beside_it(monkeypatch):
    races = []

    def race(passes, turns):
        races.append(len(passes))
        return [calls.Score(microseconds / 1e6, 0) for microseconds in (1, 2, 5, 3)]

    monkeypatch.setattr(calls, "race", race)
    monkeypatch.setattr(calls, "_peers", lambda: [calls.Peer("Another", list, "")])
    _, ours, _, peer = calls.call_rows(1, with_peers=True)
    assert (races, ours.detail[:7], peer.detail[:7], peer.result) == ([4], "2.00 µs", "3.00 µs", "1.5×")


@pytest.mark.parametrize(("price", "limit"), [("0.005", "0.305"), ("0.995", "1.29"), ("4.98", "6.45"), ("77", "100")])
def test_the_exact_answer_follows_the_rule(price, limit):
    assert price_limit.exact(Fraction(price)) == Fraction(limit)


def test_only_a_different_price_counts_as_wrong():
    limits = [price_limit.handwritten(price) for price in calls.PRICES]
    assert calls.wrong([float(limit) + 1e-6 for limit in limits]) == 0
    assert calls.wrong([Decimal("0.3"), 0.305, *limits[2:]]) == 2


def test_recording_replaces_the_figures_and_nothing_else(tmp_path):
    page, text = tmp_path / "page.md", (ROOT / "docs/performance.md").read_text(encoding="utf-8")
    page.write_text(text, encoding="utf-8")
    report.record("New.", page)
    before, after = text.partition("<!-- figures -->")[0], text.partition("<!-- end of figures -->")[2]
    assert page.read_text(encoding="utf-8") == f"{before}<!-- figures -->\n\nNew.\n\n<!-- end of figures -->{after}"

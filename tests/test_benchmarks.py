"""The benchmark runs and marks answers rightly. Its times are not judged here."""

import re
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from benchmarks import calls, price_limit, report, sheet

ROOT = Path(__file__).parent.parent


def run(*arguments):
    command = [sys.executable, "-m", "benchmarks", *arguments, "--provisions=50", "--rows=13000", "--rounds=1"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=False)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_a_tiny_run_prints_a_table():
    table = run("call", "compile", "growth", "import")
    assert table.count("; 0 of 1,250 wrong") == 3
    assert "`import --base` of 20 sections ÷ `check`" in table and "PDF pages a second" in table
    for measure in ("50 provisions and 5 circulars", "`check` ÷ bare read", "memory at ten times the size", "cores"):
        assert measure in table


def test_javascript_is_exact_too(node):
    assert re.search(r"JavaScript call ÷ Python call .* at most 3 .*; 0 of 1,250 wrong; Node v", run("javascript"))


def test_frames_are_exact_where_floats_are_not():
    table = run("frames")
    assert re.search(r"Price limit.*; 0 of 1,300 wrong", table) and table.count("; 0 of 1,300 differ") == 3
    assert re.search(r"on floats.*; [1-9][0-9]? of 1,300 wrong", table)
    assert "13,000 rows of Parquet, eager" in table and "130,000 rows of Parquet, streaming" in table


def test_calc_and_the_loop_write_the_same_file():
    assert "; 0 rows differ" in run("sheet")


def test_a_changed_or_missing_row_differs(tmp_path):
    (tmp_path / "one").write_bytes(b"a,1\r\nb,2\r\nc,3\r\n")
    (tmp_path / "other").write_bytes(b"a,1\nb,3\n")
    assert sheet.differing(tmp_path / "one", tmp_path / "other") == 2


def test_each_kind_of_save_reaches_the_preview():
    assert run("preview").count("in `serve` ÷ cold `build`") == 4


def test_a_peers_ratio_follows_from_the_times_beside_it(monkeypatch):
    races = []

    def race(passes, turns):
        races.append(len(passes))
        return [calls.Score(microseconds / 1e6, 0) for microseconds in (1, 2, 5, 3)]

    monkeypatch.setattr(calls, "race", race)
    monkeypatch.setattr(calls, "_peers", lambda: [calls.Peer("Another", list, "")])
    (_, ours, _), (peer,) = calls.call_rows(1, with_peers=True)
    assert (races, ours.detail[:7], peer.detail[:7], peer.result) == ([4], "2.00 µs", "3.00 µs", "1.5×")


@pytest.mark.parametrize(("price", "limit"), [("0.005", "0.305"), ("0.995", "1.29"), ("4.98", "6.45"), ("77", "100")])
def test_the_exact_answer_follows_the_rule(price, limit):
    assert price_limit.exact(Fraction(price)) == Fraction(limit)


def test_only_a_different_price_counts_as_wrong():
    limits = [price_limit.handwritten(price) for price in calls.PRICES]
    assert calls.wrong([float(limit) + 1e-6 for limit in limits]) == 0
    assert calls.wrong([Decimal("0.3"), 0.305, *limits[2:]]) == 2


def test_recording_a_part_leaves_all_else_as_it_is(tmp_path):
    page, text = tmp_path / "page.md", (ROOT / "docs/performance.md").read_text(encoding="utf-8")
    page.write_text(text, encoding="utf-8")
    report.record({}, page)
    assert page.read_text(encoding="utf-8") == text

    def figures(result, machine):
        return report.Figures([report.Row("Time", result)], machine)

    page.write_text("A\n<!-- figures -->\n\n<!-- end of figures -->\nZ", encoding="utf-8")
    report.record({"sheet": figures("1×", "Old."), "compile": figures("2×", "Old.")}, page)
    report.record({"sheet": figures("3×", "New.")}, page)
    report.record({"call": figures("4×", "New.")}, page)
    assert page.read_text(encoding="utf-8").splitlines() == [
        *("A", "<!-- figures -->", ""),
        *("| Part | Measure | Result | Target | Measured |", "|---|---|--:|---|---|"),
        *("| `compile` | Time | 2× |  |  |", "| `call` | Time | 4× |  |  |", "| `sheet` | Time | 3× |  |  |"),
        *("", "`compile`: Old.", "", "`call`, `sheet`: New.", ""),
        *("<!-- end of figures -->", "Z"),
    ]

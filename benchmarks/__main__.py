"""`python -m benchmarks`, from the top of the repository."""

import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

import click

from benchmarks import calls, compiling, frames, javascript, preview, sheet
from benchmarks.processes import ROOT
from benchmarks.report import PARTS, Figures, Row, hardware, record, table


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option("--provisions", type=click.IntRange(50), default=5000, help="The size of the project to compile.")
@click.option("--rows", type=click.IntRange(100), default=1_000_000, help="The size of a frame or a CSV file.")
@click.option("--rounds", type=click.IntRange(1), default=3, help="Each time is the best of so many rounds.")
@click.option("--record", "is_recorded", is_flag=True, help="Also put these parts' rows in docs/performance.md.")
def main(parts: tuple[str, ...], provisions: int, rows: int, rounds: int, is_recorded: bool) -> None:
    """Run some parts of the benchmark, or all, and print a Markdown table."""
    with tempfile.TemporaryDirectory() as scratch:
        results = _results(parts or PARTS, Path(scratch), provisions, rows, rounds)
        figures = {part: Figures(list(found), hardware()) for part, found in results}
    click.echo(table(figures))
    if is_recorded:
        record(figures, ROOT / "docs/performance.md")


def _results(
    parts: tuple[str, ...], scratch: Path, provisions: int, rows: int, rounds: int
) -> Iterator[tuple[str, Iterable[Row]]]:
    """Parts that measure memory come first, since Linux counts this process's in the peak of any that it starts."""
    if "sheet" in parts:
        yield "sheet", sheet.sheet_rows(scratch / "sheet", rows, rounds)
    if "frames" in parts:
        yield "frames", frames.frame_rows(scratch / "frames", rows, rounds)
    if "compile" in parts:
        yield "compile", compiling.beside_bare_read(scratch / "compile", provisions, rounds)
    if "growth" in parts:
        yield "growth", compiling.growth(scratch / "growth", provisions)
    if "preview" in parts:
        yield "preview", preview.preview_rows(scratch / "preview", provisions, rounds)
    if "import" in parts:
        from benchmarks import importing

        yield "import", importing.import_rows(scratch / "import", provisions * 2 // 5, rounds)
    if "call" in parts or "peers" in parts:
        ours, peers = calls.call_rows(rounds, with_peers="peers" in parts)
        yield "call", ours
        if peers:
            yield "peers", peers
    if "javascript" in parts:
        yield "javascript", javascript.javascript_rows(rounds)


if __name__ == "__main__":
    main()

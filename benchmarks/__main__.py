"""`python -m benchmarks`, from the top of the repository."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import click

from benchmarks import calls, compiling, importing
from benchmarks.report import Row, record, table

PARTS = ("call", "compile", "growth", "import", "peers")
PAGE = Path(__file__).parent.parent / "docs/performance.md"


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option("--provisions", type=click.IntRange(50), default=5000, help="The size of the project to compile.")
@click.option("--rounds", type=click.IntRange(1), default=3, help="Each time is the best of so many rounds.")
@click.option("--record", "is_recorded", is_flag=True, help="Also put the table in docs/performance.md.")
def main(parts: tuple[str, ...], provisions: int, rounds: int, is_recorded: bool) -> None:
    """Run some parts of the benchmark, or all, and print a Markdown table."""
    with tempfile.TemporaryDirectory() as scratch:
        text = table(list(_rows(parts or PARTS, Path(scratch), provisions, rounds)))
    click.echo(text)
    if is_recorded:
        record(text, PAGE)


def _rows(parts: tuple[str, ...], scratch: Path, provisions: int, rounds: int) -> Iterator[Row]:
    if "compile" in parts:
        yield from compiling.beside_bare_read(scratch / "compile", provisions, rounds)
    if "growth" in parts:
        yield from compiling.growth(scratch / "growth", provisions)
    if "import" in parts:
        yield from importing.import_rows(scratch / "import", provisions * 2 // 5, rounds)
    # Last, because Linux counts this process's memory in the peak of any process that it starts.
    if "call" in parts or "peers" in parts:
        yield from calls.call_rows(rounds, with_peers="peers" in parts)


if __name__ == "__main__":
    main()

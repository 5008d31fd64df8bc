"""Times `frames.evaluate`: against other ways of doing its work, and on large files."""

import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks.processes import measured, module, printed
from benchmarks.report import Row


def frame_rows(root: Path, rows: int, rounds: int) -> Iterator[Row]:
    one_core = {"POLARS_MAX_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    yield from (Row(*row) for row in json.loads(printed(module("frame_race", rows, rounds), one_core)))
    root.mkdir(parents=True)
    file, out = root / "trades.parquet", root / "limits.parquet"
    for size in (rows, rows * 10):
        printed(module("frame_files", "write", file, size))
        for engine in ("eager", "streaming"):
            out.unlink(missing_ok=True)
            seconds, memory = measured(module("frame_files", engine, file, out))
            if (answered := int(printed(module("frame_files", "count", out)))) != size:
                raise RuntimeError(f"Only {answered:,} of {size:,} rows have a result.")
            yield Row(f"Peak memory on {size:,} rows of Parquet, {engine}", f"{memory:.0f} MB", "", f"{seconds:.2f} s")

"""The package's `frames` module, which is the public face of its copy of the frames back end."""

from __future__ import annotations

from collections.abc import Collection

from rulefold.backends.descriptions import NOTICE

FRAMES_PACKAGE = "rulefold.backends.frames"

_FRAMES = '''\
"""Asks one rule of every row of a data frame, exactly.

{notice}
"""

from collections.abc import Callable, Mapping
from typing import TypeVar

try:
    from ._interpreter.backends_frames_dispatch import evaluate_frame as _evaluate_frame
except ModuleNotFoundError as error:
    if error.name != "polars":
        raise
    raise ModuleNotFoundError(
        "frames needs Polars. Install this package with its `frames` extra: "
        'pip install "{distribution}[frames]", or with the folder of the package in place of its name',
        name="polars",
    ) from None

__all__ = ["evaluate"]

_Frame = TypeVar("_Frame")


def evaluate(
    function: Callable[..., object],
    frame: _Frame,
    *,
    columns: Mapping[str, str] | None = None,
    given: Mapping[str, object] | None = None,
    scale: int | None = None,
) -> _Frame:
    """The frame, in the same order, with the function's `result` or `error` for each row.

    Args:
        function: A rule of this package.
        frame: A Polars DataFrame or LazyFrame, a pandas DataFrame, an Arrow table or a Spark DataFrame.
            Each input, and `on`, comes from the column of its name. A null is an input left out.
        columns: The column of each input whose column has another name.
        given: The value of each input that is the same for every row.
        scale: The decimal places of the result. If left out, they follow from the formula and the inputs.

    Raises:
        InvalidInput: A column is missing, or holds floats. A row that is refused raises nothing.
    """
    answered: _Frame = _evaluate_frame(function, frame, columns or {{}}, given or {{}}, scale)
    return answered
'''


def frames_file(distribution: str, books: Collection[str]) -> dict[str, str]:
    """A book keeps its name, so the module may have to be `frames_`."""
    name = "frames"
    while name in books:
        name += "_"
    return {f"{name}.py": _FRAMES.format(notice=NOTICE, distribution=distribution)}

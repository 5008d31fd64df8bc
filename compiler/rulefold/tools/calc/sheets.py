"""Where rows come from and where they go, whatever the file's format."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, Protocol, TypeAlias

from rulefold.ir.types import Type
from rulefold.ir.units import Units


class TypedCell(str):
    """A cell that its file holds as a number or a date, written with a decimal point or in ISO form.

    It has one reading, whatever `--decimal` says. A reader may subclass it, to hand the original value to a sink.
    """

    __slots__ = ()
    holds_text = False
    """Whether it is a list of strings, whose figures have the decimal mark of the file's other text."""

    def as_input(self, kind: Type, units: Units) -> str:
        """The text to read for an input of this type. It may raise a `Fault`."""
        return self


class ResultCell(str):
    """A list or a record as text, for a sink that can also store its parts."""

    value: Any
    """Lists and dicts of the interpreter's values."""


class SheetRow(NamedTuple):
    line: int
    cells: list[str]
    is_broken: bool = False
    """Whether its quotes do not pair. Its cells are then the pieces between separators, quotes and all."""

    @property
    def is_empty(self) -> bool:
        return not any(map(str.strip, self.cells))


class Dialect(NamedTuple):
    """How a CSV file is written."""

    separator: str = ","
    newline: str = "\n"
    declaration: str | None = None
    """A first line such as `sep=;`."""
    is_plain_utf8: bool = True


class RowSource(Protocol):
    """A table whose top is held in memory, and whose rows are read once."""

    path: str
    dialect: Dialect | None
    """None unless the file is CSV."""
    titles: list[SheetRow]
    """The rows above the headings."""
    header: SheetRow
    has_schema: bool
    """Whether the headings are stored apart from the rows, so that no row can be a heading."""
    sample: list[SheetRow]
    """The first rows under the headings that are not empty. What holds for the whole file is decided from them."""

    def __iter__(self) -> Iterator[SheetRow]:
        """Every row under the headings, from the first."""

    def locate(self, line: int, at: int | None = None) -> str:
        """The address of a row or of a cell in it, such as `Trades!B7`. Empty if the format has none."""


class HeadingTests(Protocol):
    """What a reader needs to find the row of headings."""

    def score(self, cells: list[str]) -> int:
        """Higher for a row that has more of the expected headings."""

    def are_in(self, cells: list[str]) -> bool:
        """Whether the row could head a table at all."""


SheetOpener: TypeAlias = Callable[[HeadingTests], RowSource]


class Sink(Protocol):
    """Takes the rows in order. Whoever opened it closes it."""

    is_typed: bool
    """Whether it stores figures as numbers, and so wants results with a decimal point whatever `--decimal` says."""

    def begin(self, sheet: RowSource, headings: list[str], result: Type) -> None:
        """Writes the sheet's titles and the headings, whose last two are `result` and `error`."""

    def write(self, rows: list[list[str]]) -> None:
        """Each row has a cell for each heading, and a row that was too long has the rest after them."""

    def copy(self, cells: list[str]) -> None:
        """Writes a row that asks nothing: an empty one, or the headings again."""

"""Loads a rules project, and answers questions about its books."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Any

from rulefold.api.commencement import FollowUp, PendingChange, follow_up, pending_change
from rulefold.api.errors import Diagnostic, NotFound, ProjectError, public_diagnostics, public_errors
from rulefold.api.provisions import Difference, Provision, Version, circular_numbers, provision_tree, versions
from rulefold.compare import Reader, differences
from rulefold.compare.finding import bearers, followed, in_force, require_begun
from rulefold.compare.pending import forthcoming
from rulefold.diagnostics import Fault, Report, did_you_mean, listed
from rulefold.evaluate import trace
from rulefold.evaluate.calls import call, check_callable
from rulefold.evaluate.explanation import Explanation
from rulefold.evaluate.results import python_result
from rulefold.pipeline import Compiled, compile_rules
from rulefold.process import deep_recursion
from rulefold.runtime.errors import InvalidInput
from rulefold.runtime.inputs import as_date, as_text
from rulefold.typecheck import Program

# A call changes the recursion limit and restores it. Two calls that overlapped would restore each other's.
_LOCK = threading.RLock()


def load(
    source: str | os.PathLike[str] | Mapping[str, str | bytes],
    *,
    drafts: bool = False,
    known_on: date | str | None = None,
) -> Rules:
    """Compiles a rules folder, or a mapping from the path of each of its files to the file's content.

    `drafts` includes draft circulars, and `known_on` leaves out those issued after that date. Raises `ProjectError`
    if the rules have an error.
    """
    day = None if known_on is None else as_date(known_on, "known_on")
    report = Report()
    with _LOCK, report.catching():
        compiled = compile_rules(_sources(source), report, drafts=drafts, known_on=day)
        if compiled and not report.has_errors:
            return Rules(compiled, public_diagnostics(report))
    raise ProjectError(public_diagnostics(report))


def _sources(source: str | os.PathLike[str] | Mapping[str, str | bytes]) -> Path | Mapping[str, str | bytes]:
    if isinstance(source, Mapping):
        for path, content in source.items():
            if not isinstance(content, str | bytes):
                raise TypeError(f"the content of {path} must be str or bytes, not {type(content).__name__}")
        return source
    folder = os.fsdecode(source)
    if not os.path.isdir(folder):  # noqa: PTH112 (`Path.is_dir` raises for a name that is too long.)
        hint = "Name the folder that holds rulefold.yaml."
        raise Fault(
            "no-rules", f"There is no folder {folder}." if folder else "The folder's name is empty.", None, hint
        )
    return Path(folder)


class Rules:
    """A compiled project. `load` makes one."""

    def __init__(self, compiled: Compiled, warnings: tuple[Diagnostic, ...] = ()) -> None:
        self._programs, self._warnings = compiled.programs, warnings
        self._books = {program.folded.book.name: Book(program) for program in compiled.programs}

    @property
    def books(self) -> tuple[Book, ...]:
        return tuple(self._books.values())

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        return self._warnings

    def book(self, name: str) -> Book:
        """The book in the folder of that name. Raises `NotFound`."""
        with public_errors():
            return self._books[program_named(self._programs, as_text(name, "name")).folded.book.name]

    def __repr__(self) -> str:
        return f"<Rules: {', '.join(self._books)}>"


class Book:
    """One rulebook, on every date. A date is a `date`, or text such as `2021-04-01`.

    An address means the provision that had it on the date, or else the last that had it, or else the first that will.
    """

    def __init__(self, program: Program) -> None:
        self._program, self._reader = program, Reader(program.folded)

    @property
    def name(self) -> str:
        return self._program.folded.book.name

    @property
    def title(self) -> str:
        return self._program.folded.book.title

    @property
    def start(self) -> date:
        """The first day for which it has a text."""
        return self._program.folded.book.start

    @property
    def notice(self) -> str | None:
        """What its authors want every reader to know."""
        return self._program.folded.book.notice

    @property
    def complete_through(self) -> date | None:
        """Every circular issued up to this day is in. Later ones may be missing. None if the book does not say."""
        return self._program.folded.book.complete_through

    def picture(self, file: str) -> bytes:
        """The content of the file that a provision's `picture` names. Raises `NotFound`."""
        pictures = self._program.folded.book.pictures
        if as_text(file, "file") not in pictures:
            raise NotFound(f"{self.name} has no picture called '{file}'.")
        return pictures[file]

    def provision(self, address: str, on: date | str) -> Provision:
        """A provision, with everything under it. Raises `NotFound`, or `NotInForce` if it is not there on that date."""
        day = as_date(on, "on")
        with _answering():
            require_begun(self._program.folded, day)
            edition = self._reader.at(in_force(self._reader, as_text(address, "address"), day), day)
            assert edition
            return provision_tree(self._reader, edition, day)

    def provisions(self, on: date | str) -> tuple[Provision, ...]:
        """The whole text: the provisions of the top level, in order. Raises `NotInForce` before `start`."""
        day = as_date(on, "on")
        with _answering():
            require_begun(self._program.folded, day)
            return tuple(provision_tree(self._reader, edition, day) for edition in self._reader.children(None, day))

    def history(self, address: str, on: date | str | None = None) -> tuple[Version, ...]:
        """A provision's versions through every renumbering, oldest first. A change under it makes a version too.

        If several provisions have had the address, `on` chooses one. The default is the last. Raises `NotFound`.
        """
        day = date.max if on is None else as_date(on, "on")
        with _answering():
            top = followed(self._reader, as_text(address, "address"), day)
            return tuple(versions(self._reader, top))

    def diff(self, start: date | str, end: date | str, address: str | None = None) -> tuple[Difference, ...]:
        """The provisions that differ between two dates, in reading order: in the whole book, or under an address.

        Raises `NotFound`, `NotInForce` if `start` is before the book's, or `InvalidInput` if it is after `end`.
        """
        first, last, reader = as_date(start, "start"), as_date(end, "end"), self._reader
        if first > last:
            raise InvalidInput(f"start must not be after end, and {first} is after {last}")
        with _answering():
            require_begun(self._program.folded, first)
            tops = (None,) if address is None else bearers(reader, as_text(address, "address"), first, last)
            return tuple(
                Difference(
                    address=found.where,
                    circulars=circular_numbers(found.causes),
                    before=provision_tree(reader, found.old, first) if found.old else None,
                    after=provision_tree(reader, found.new, last) if found.new else None,
                )
                for found in differences(reader, first, last, tops)
            )

    def pending(self, on: date | str | None = None, address: str | None = None) -> tuple[PendingChange, ...]:
        """What is issued by that date and not yet in force, soonest first: in the whole book, or under an address.

        With no date, only what awaits a date. Raises `NotFound`.
        """
        day = date.max if on is None else as_date(on, "on")
        with _answering():
            top = None if address is None else followed(self._reader, as_text(address, "address"), day)
            return tuple(map(pending_change, forthcoming(self._reader, day, (top,))))

    @property
    def follow_ups(self) -> tuple[FollowUp, ...]:
        """Each deferral, other change of dates, withdrawal and corrigendum, in order of issue."""
        return tuple(map(follow_up, self._reader.sequels.all))

    def evaluate(self, name: str, given: Mapping[str, object], on: date | str) -> Any:
        """Takes, returns and raises what the generated function does. Raises `NotFound` for a wrong name."""
        with _answering():
            self._check_call(name, given)
            value = call(self._program, name, given, as_date(on, "on"))
            return python_result(value, self._program.signatures[name].result, self._program.project.units)

    def explain(self, name: str, given: Mapping[str, object], on: date | str) -> Explanation:
        """A result with its working. Where the rules give no answer, its `error` holds what `evaluate` would raise."""
        with _answering():
            self._check_call(name, given)
            return trace.explain(self._program, name, given, as_date(on, "on"))

    def _check_call(self, name: str, given: Mapping[str, object]) -> None:
        check_callable(self._program, as_text(name, "name"), None)
        if not isinstance(given, Mapping):
            raise InvalidInput(f"given must map each input's name to its value, and is a {type(given).__name__}")
        known = [each.name for each in self._program.signatures[name].inputs]
        for key in given:
            if key not in known:
                hint = did_you_mean(str(key), known) or f"It takes {listed(known) if known else 'none'}."
                raise InvalidInput(f"{name} has no input called `{key}`. {hint}")

    def __repr__(self) -> str:
        return f"<Book {self.name}: {self.title}>"


def reader_of(book: Book) -> Reader:
    """Not public. The terminal and the exports need more than plain values: formatting, redlines and citations."""
    return book._reader


def program_named(programs: Sequence[Program], book: str) -> Program:
    known = {program.folded.book.name: program for program in programs}
    if book not in known:
        hint = did_you_mean(book, known) or f"The books are {listed(known)}."
        raise Fault("unknown-book", f"There is no book called '{book}'.", None, hint)
    return known[book]


@contextmanager
def _answering() -> Iterator[None]:
    with _LOCK, deep_recursion(), public_errors():
        yield

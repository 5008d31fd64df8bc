"""Starts a book from a whole rulebook. Nothing is written unless all of it can be, and it has no error."""

from __future__ import annotations

import shutil
import tempfile
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import NamedTuple

from rulefold.authoring.yaml import Form, yaml_text
from rulefold.diagnostics import Fault, Place, Report
from rulefold.importers.rulebook.base_files import base_files
from rulefold.importers.rulebook.document import STRUCK, Rulebook, read_rulebook
from rulefold.importers.rulebook.report import SIGNATURE, report_page, summary
from rulefold.loader.folders import Folder
from rulefold.loader.names import check_name
from rulefold.pipeline import compile_rules
from rulefold.process import compiler_settings

_SEE_REPORT = "--report FILE.html lists them all."


class NewBook(NamedTuple):
    path: Path
    summary: str


@compiler_settings()
def import_book(
    rules: Path, file: Path, book: str, start: date, report: Report, levels: str | None = None, page: Path | None = None
) -> NewBook:
    """`page` is where to write the import's report."""
    settings = Folder(rules, Report()).file("rulefold")
    if not isinstance(settings, Path):
        raise Fault("no-rules", f"There is no rulefold.yaml in {rules}.", None, "`rulefold init DIR` starts a project.")
    require_free(rules, book)
    if page:
        _require_writable(page)
    rulebook, place = read_rulebook(file, report, levels), Place(str(file))
    head: dict[str, Form] = {"title": rulebook.title or book, "from": start.isoformat()}
    texts = {"rulebook.yaml": yaml_text(head), **base_files(rulebook.provisions)}
    files = {name: text.encode() for name, text in texts.items()}
    files.update((f"pictures/{name}", data) for name, data in rulebook.pictures.items())
    with (
        _staged(settings, book, files, place) as staged,
        tempfile.TemporaryDirectory(prefix=".rulefold-import-", dir=page.parent if page else rules) as scratch,
    ):
        require_free(rules, book)
        if page:
            Path(scratch, page.name).write_text(report_page(rulebook, file.name), encoding="utf-8", newline="\n")
        path = staged.rename(rules / book)
        try:
            if page:
                Path(scratch, page.name).replace(page)
        except OSError:
            path.rename(staged)
            raise
    _warn(rulebook, place, report)
    return NewBook(path, summary(rulebook))


def require_free(rules: Path, book: str) -> None:
    try:
        check_name(book, "book", Place(book))
    except Fault as fault:
        raise Fault("bad-name", fault.diagnostic.message, None, fault.diagnostic.hint) from None
    if book.casefold() == "calendars":
        raise Fault("bad-name", "“calendars” cannot name a book: that folder holds calendars.", None, "Choose another.")
    for entry in rules.iterdir():
        if entry.name.casefold() == book.casefold():
            raise Fault("file-exists", f"{entry} is already there.", None, "Give the new book another name.")


def _require_writable(page: Path) -> None:
    """An earlier report may be replaced, and no other file."""
    if not page.parent.is_dir():
        raise Fault("cannot-write", f"There is no folder {page.parent} for the report.", None, "Make it first.")
    if page.exists() and not (page.is_file() and SIGNATURE.encode() in page.read_bytes()[:1000]):
        raise Fault("file-exists", f"{page} is already there.", None, "Give the report another name.")


@contextmanager
def _staged(settings: Path, book: str, files: Mapping[str, bytes], place: Place) -> Iterator[Path]:
    """The book's folder, checked, in a scratch project beside the real one."""
    with tempfile.TemporaryDirectory(prefix=".rulefold-import-", dir=settings.parent) as scratch:
        staged, trial = Path(scratch, book), Report(needs_warnings=False)
        for name, data in files.items():
            (staged / name).parent.mkdir(parents=True, exist_ok=True)
            (staged / name).write_bytes(data)
        shutil.copyfile(settings, Path(scratch, settings.name))
        compile_rules(Path(scratch), trial)
        for found in trial:
            file = Path(found.place.path if found.place else "")
            if found.severity == "error" and Path(scratch).name in file.parent.parent.parts:
                message = f"The book was not written, since {file.name} would have a fault."
                raise Fault("cannot-write", f"{message} {found.message}", place, "Change that part of the document.")
        yield staged


def _warn(rulebook: Rulebook, place: Place, report: Report) -> None:
    """One warning for each sort of thing, with the first example."""
    counts = Counter(omission.what for omission in rulebook.omissions)
    for omission in rulebook.omissions:
        if count := counts.pop(omission.what, 0):
            words = omission.words if len(omission.words) <= 200 else f"{omission.words[:200]} …"
            message = omission._replace(words=words).message + (f" ({count - 1:,} more like it)" if count > 1 else "")
            hint = f"If it is part of the rules, type it into the book. {_SEE_REPORT}"
            where = Place(place.path, omission.line)
            report.warning("struck-words" if omission.what == STRUCK else "not-imported", message, where, hint)
    if repeats := [node.address for node in rulebook.root.walk() if node.is_repeat]:
        others = f", and {len(repeats) - 1:,} more have addresses like it" if repeats[1:] else ""
        message = f"The document uses an address twice, so the later provision is {repeats[0]}{others}."
        report.warning("label-repeated", message, place, f"Change its `address` if another would suit. {_SEE_REPORT}")

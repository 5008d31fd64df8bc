"""An annexure, from its file to a draft circular in the project."""

import shutil
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from rulefold.authoring.draft import permanent_before, require_new_number, write_draft
from rulefold.compare.finding import require_begun
from rulefold.diagnostics import Fault, Place, Report, listed
from rulefold.importers.annexure.base import base_files
from rulefold.importers.annexure.columns import ImportedAnnexure, read_sheet
from rulefold.importers.annexure.drafting import Draft, Drafter
from rulefold.importers.annexure.passages import passages_of
from rulefold.importers.annexure.standing import BookInForce, Sides, sides_of
from rulefold.importers.annexure.trial import TrialBuild, errors_in
from rulefold.importers.readers import read_document
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.traversal import without_notes_and_pictures
from rulefold.loader.names import check_name
from rulefold.model import CircularSource
from rulefold.pipeline import Compiled, compile_rules
from rulefold.process import deep_recursion
from rulefold.source import display_path
from rulefold.typecheck import Program


class Imported(NamedTuple):
    path: Path
    placed: int
    unplaced: int


@deep_recursion()
def import_circular(
    rules: Path,
    file: Path,
    report: Report,
    *,
    number: str,
    effective: date,
    issued: date | None = None,
    title: str | None = None,
    book: str | None = None,
    with_base: bool = False,
) -> Imported:
    """Raises a `Fault`, with nothing written, if there can be no draft. Rows that are not placed are warnings."""
    blocks = without_notes_and_pictures(read_document(file, report), Omissions(str(file), report))
    sheet, place = read_sheet(blocks), Place(display_path(file))
    if not sheet.rows:
        hint = "The table needs a header row that says Existing and Amended, and a row under it."
        raise Fault("no-annexure", f"{file.name} has no Existing / Amended table.", place, hint)
    title, issued = title or sheet.particulars.title, issued or sheet.particulars.issued
    circular = CircularSource(
        number, title or f"Circular {number}", issued or date.today(), effective, (), Place(number)
    )
    compiled = _compiled(rules)
    with TemporaryDirectory() as scratch:
        copy = Path(shutil.copytree(rules, Path(scratch) / "rules", copy_function=shutil.copyfile))
        if with_base:
            name = _new_name(rules, book)
            sides = _start_book(copy / name, sheet, circular, compiled)
            program = _program(_compiled(copy), name, sheet, effective)
        else:
            program = _program(compiled, book, sheet, effective)
            name = program.folded.book.name
        require_begun(program.folded, effective)
        require_new_number(program.folded, number)
        standing = BookInForce(permanent_before(program, circular), effective, program.project.units)
        trial = TrialBuild(
            copy / name, Drafter(program, standing, circular, sheet, sides if with_base else _sides(sheet, standing))
        )
        draft = trial.sound_draft()
        if with_base:
            _move_in(copy / name, rules / name)
            path = rules / trial.file.relative_to(copy)
        else:
            path = write_draft(rules / name, number, draft.text)
    _warn(draft, sheet, place, report)
    return Imported(path, len(sheet.rows) - len(draft.unplaced), len(draft.unplaced))


def _compiled(rules: Path) -> Compiled:
    """With the other drafts, unless one of them has faults."""
    for drafts in (True, False):
        compiled = compile_rules(rules, report := Report(), drafts=drafts)
        if compiled and not report.has_errors:
            return compiled
    found = next(each for each in report if each.severity == "error")
    raise Fault(found.code, found.message, found.place, found.hint, found.related)


def _sides(sheet: ImportedAnnexure, standing: BookInForce) -> list[Sides]:
    return sides_of(passages_of(sheet.rows, standing.headings_in), standing, is_exact=sheet.is_exact)


def _program(compiled: Compiled, book: str | None, sheet: ImportedAnnexure, on: date) -> Program:
    """The book that is named, or else the only one that has any of the table's provisions."""
    programs: Sequence[Program] = compiled.programs
    names = [each.folded.book.name for each in programs]
    if book:
        programs = [each for each in programs if each.folded.book.name.casefold() == book.casefold()]
        if not programs:
            hint = f"Give --book {listed(names, 'or')}, or add --with-base to start it."
            raise Fault("unknown-book", f"There is no book {book}.", None, hint)
    if len(programs) > 1:
        standings = {each: BookInForce(each.folded, on, compiled.project.units) for each in programs}
        programs = [
            each
            for each, standing in standings.items()
            if any(standing.at(node.label or "") for sides in _sides(sheet, standing) for node in sides.old)
        ]
    if len(programs) != 1:
        message = "The table does not show which book it amends."
        raise Fault("unknown-book", message, None, f"Give --book {listed(names, 'or')}.")
    return programs[0]


def _new_name(rules: Path, book: str | None) -> str:
    if not book:
        raise Fault("unknown-book", "--with-base starts a new book, which needs a name.", None, "Give --book NAME.")
    check_name(book, "book", Place(display_path(rules)))
    if book.casefold() == "calendars":
        raise Fault("bad-name", "“calendars” cannot name a book: that folder holds calendars.", None, "Choose another.")
    if any(entry.name.casefold() == book.casefold() for entry in rules.iterdir()):
        hint = "Give another name, or leave out --with-base to amend that book."
        raise Fault("file-exists", f"There is already a {book} in {display_path(rules)}.", None, hint)
    return book


def _start_book(folder: Path, sheet: ImportedAnnexure, circular: CircularSource, compiled: Compiled) -> list[Sides]:
    """A quotation that the base cannot hold is left out of it, and its rows are not placed."""
    sides = _sides(sheet, BookInForce(None, circular.effective, compiled.project.units))
    start, known = max(circular.effective, date(1, 1, 2)) - timedelta(days=1), len(errors_in(folder.parent))

    def fault(quoted: Sequence[Sides]) -> str | None:
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "base").mkdir(parents=True)
        for path, text in base_files(quoted, folder.name, circular.number, start).items():
            (folder / path).write_text(text, encoding="utf-8", newline="\n")
        errors = errors_in(folder.parent)
        return f"The base cannot hold its Existing cell: {errors[-1].message}" if len(errors) > known else None

    if fault(sides):
        for index, each in enumerate(sides):
            sides[index] = replace(each, trouble=each.trouble or fault(sides[: index + 1]))
        fault(sides)
    return sides


def _move_in(book: Path, destination: Path) -> None:
    """Staged beside its place, under a name that the loader ignores, so that it arrives whole or not at all."""
    with TemporaryDirectory(prefix=".import-", dir=destination.parent) as staging:
        Path(shutil.copytree(book, Path(staging) / book.name)).rename(destination)


def _warn(draft: Draft, sheet: ImportedAnnexure, place: Place, report: Report) -> None:
    for row, why in draft.unplaced.items():
        opening = row.number or " ".join(row.whole.split()[:8])
        hint = "It is kept as a comment at the end of the draft. Write its change there."
        report.warning("row-not-placed", f"The row “{opening}” is not placed. {why}", row.place, hint)
    for plan in draft.plans:
        for flag in plan.flags:
            report.warning("row-to-check", flag, plan.sides.passage.rows[0].place, "The draft has a comment there.")
    if term := sheet.particulars.term:
        message = f"The annexure is effective only {term}, but the draft is permanent."
        report.warning("row-to-check", message, place, "Add `through` to the draft.")
    if sheet.below:
        message = "The words outside the table are not imported, and nor is any override or waiver among them."
        report.warning("words-not-imported", message, place, "They are kept as a comment at the end of the draft.")

"""Writes a draft circular that quotes each provision as both `existing` and `amended`, ready to edit."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from rulefold.authoring.quoting import Quoter
from rulefold.authoring.yaml import Commented, Form, amend_form, circular_form, yaml_text
from rulefold.backends.output import write_new_files
from rulefold.diagnostics import Fault, Related, Report
from rulefold.fold import fold_book
from rulefold.model import Amend, Change, CircularSource, FoldedBook, PartialProvision, Reschedule, Withdraw, name_key
from rulefold.model.slugs import Slugs
from rulefold.source import Text
from rulefold.typecheck import Program

_HOW_TO_EDIT = (
    "Leave `existing` as it is, and edit `amended`. Keep the indentation, and use no tabs.\n"
    "Change a figure under `define`: the text and the results both take it from there."
)


def draft_text(program: Program, circular: CircularSource, addresses: Sequence[str], *, formulas: bool = False) -> str:
    """`circular` gives the number, title and dates. `formulas` adds the definitions that the text does not show."""
    require_new_number(program.folded, circular.number)
    quoter = Quoter(permanent_before(program, circular), program.folded, circular.effective, formulas=formulas)
    quotations = quoter.quotations(addresses)
    follows = tied_with(program, circular, [quotation.address for quotation in quotations])
    changes: list[Form] = [
        Commented("\n".join(notes), amend_form(address, provision, provision))
        for address, provision, notes in quotations
    ]
    form = draft_form(replace(circular, follows=follows), changes)
    form["changes"] = Commented(_HOW_TO_EDIT, changes)
    return yaml_text(form)


def draft_form(circular: CircularSource, changes: Sequence[Form]) -> dict[str, Form]:
    form = circular_form(replace(circular, draft=True), changes)
    form["draft"] = Commented("When the circular is issued, correct `issued` and delete the next line.", True)
    return form


def write_draft(book: Path, number: str, text: str) -> Path:
    write_new_files({(path := draft_path(book, number)): text})
    return path


def draft_path(book: Path, number: str) -> Path:
    """A new file in the book's `circulars`. Two numbers may give the same file name, so it may get a suffix."""
    folder = next((each for each in book.glob("*") if each.name.casefold() == "circulars"), book / "circulars")
    taken = {file.stem.casefold() for file in folder.glob("*")}
    slugs = Slugs()
    while (stem := slugs.new(number, "circular")) in taken:
        pass
    return folder / f"{stem}.yaml"


def require_new_number(folded: FoldedBook, number: str) -> None:
    for other in folded.book.circulars:
        if name_key(other.number) == name_key(number):
            message, related = f"There is already a circular {other.number}.", Related(other.place, "It is here.")
            raise Fault("repeated-circular", message, None, "Edit that file, or give another number.", related)


def permanent_before(program: Program, circular: CircularSource) -> FoldedBook:
    """The book that the circular's changes will find: the permanent changes that come before it, and no others."""
    changes: dict[CircularSource, list[Change]] = defaultdict(list)
    for act in program.folded.changes:
        comes_first = (act.effective, act.original.issued) <= (circular.effective, circular.issued)
        if comes_first and not act.through and not isinstance(act.change, Reschedule | Withdraw):
            written_for = act.announced, act.undated_since
            dated = replace(act.change, effective=act.effective, through=None, part=None, written_for=written_for)
            changes[act.original].append(dated)
    book = program.folded.book
    if sum(map(len, changes.values())) == sum(len(each.changes) for each in book.circulars):
        return program.folded
    # Each change now carries its own date, after any rescheduling.
    circulars = (
        replace(each, changes=tuple(changes[each]), effective=book.start, through=None, corrects=None, parts=())
        for each in book.circulars
    )
    others = program.folded.linked_books.get
    return fold_book(replace(book, circulars=tuple(circulars)), program.project.units, Report(), others=others)


def tied_with(program: Program, circular: CircularSource, addresses: Sequence[str]) -> tuple[Text, ...]:
    """The circulars with the same two dates that this one must follow. They are found by a trial fold."""
    book, place = program.folded.book, circular.place
    changes = tuple(Amend(Text(address, place), PartialProvision(place), None, place=place) for address in addresses)

    def ties(numbers: list[str]) -> bool:
        trial = replace(circular, changes=changes, follows=tuple(Text(number, place) for number in numbers))
        with_trial = replace(book, circulars=(*book.circulars, trial))
        fold_book(with_trial, program.project.units, report := Report(), others=program.folded.linked_books.get)
        return any(found.code == "circulars-tie" for found in report)

    dates = circular.effective, circular.issued
    rivals = sorted(
        {act.original.number for act in program.folded.changes if (act.effective, act.original.issued) == dates}
    )
    for number in list(rivals):
        if not ties(others := [other for other in rivals if other != number]):
            rivals = others
    return tuple(Text(number, place) for number in rivals)

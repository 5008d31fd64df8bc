"""An amending document, from its file to a draft circular in the project."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from rulefold.authoring.draft import draft_path, permanent_before, require_new_number
from rulefold.backends.output import write_new_files
from rulefold.compare.finding import require_begun
from rulefold.diagnostics import Fault, Place, Report, listed
from rulefold.fold.text_equivalence import squeezed
from rulefold.importers.annexure import ImportedAnnexure
from rulefold.importers.annexure.base import QuotedBook, quoted_book
from rulefold.importers.annexure.remarks import Particulars
from rulefold.importers.annexure.sides import Sides
from rulefold.importers.blocks import Block, Paragraph, SourceTable
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.draft import Draft
from rulefold.importers.differ.revision import Revision
from rulefold.importers.differ.trial import DraftTrial
from rulefold.importers.edition import read_edition
from rulefold.importers.extract import read_extract
from rulefold.importers.marked import MarkedPaper, marked_paper, read_marked
from rulefold.importers.new_book import require_free
from rulefold.importers.readers import read_document
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.word_comments import read_comments
from rulefold.loader.folders import Folder
from rulefold.model import CircularSource, FoldedBook
from rulefold.pipeline import Compiled, compile_rules
from rulefold.process import compiler_settings
from rulefold.source import Sources, display_path, read_bytes
from rulefold.typecheck import Program

DocumentKind: TypeAlias = Literal["annexure", "extract", "edition"]
_PHRASE = 5
"""How many words in a row show that a document quotes a book."""
_MOST_OF_A_BOOK = 0.8
_AS_EDITION = "This looks like the whole book. To delete what it leaves out, import it with --as edition."
_OTHER_HEADINGS = "Give other headings with --headings OLD,NEW."


@dataclass(frozen=True)
class AmendingDocument:
    blocks: Sequence[Block]
    kind: DocumentKind
    annexure: ImportedAnnexure | None
    omissions: Omissions
    sides: Sequence[Sides] | None = None
    """Those of the annexure, if the book was started from them."""
    levels: str | None = None
    """How an edition is numbered, as `--levels` gives it."""
    letter: Sequence[str] = ()
    """The paragraphs of the covering letter that `annexure` set first. They are not among the blocks."""
    marked: MarkedPaper | None = None
    """If it is our own marked extract."""

    @property
    def place(self) -> Place:
        return Place(display_path(Path(self.omissions.path)))

    def revision(self, book: ExistingBook, whole: FoldedBook) -> Revision:
        """`whole` is the book with its temporary and later changes too."""
        if self.marked:
            return read_marked(self.marked, book, self.omissions)
        if self.annexure:
            revision = self.annexure.revision(book, self.omissions, self.sides)
        elif self.kind == "edition":
            revision = read_edition(self.blocks, book, self.omissions, whole, self.levels)
        else:
            revision = read_extract(self.blocks, book, self.omissions)
        revision.lettered_stubs = self.kind == "annexure"
        return revision

    def words(self) -> list[str]:
        return [word for paragraph in _paragraphs(self.blocks) for word in paragraph.text.split()]


class FoundChanges(NamedTuple):
    circular: CircularSource
    """As it was given, with the `follows` that it needs."""
    draft: Draft


class Imported(NamedTuple):
    path: Path
    summary: str


def read_amending_document(
    file: Path, report: Report, kind: DocumentKind | None = None, headings: tuple[str, str] | None = None
) -> AmendingDocument:
    """With no `kind`, it is an annexure if it has such a table or `headings` are given, and otherwise an extract."""
    omissions = Omissions(str(file), report)
    blocks = read_document(file, keep_changes=kind != "edition", omissions=omissions)
    letter = [each.text for each in _paragraphs(blocks) if _is_letter(each)]
    blocks = tuple(each for each in blocks if not _is_letter(each))
    if kind in (None, "extract") and (marked := marked_paper(blocks)):
        return AmendingDocument(blocks, "extract", None, omissions, letter=letter, marked=marked)
    if kind in (None, "annexure") and (annexure := ImportedAnnexure(blocks, headings)).is_found:
        return AmendingDocument(blocks, "annexure", annexure, omissions, letter=letter)
    if kind == "annexure" or (not kind and (headings or _is_headed_table(blocks))):
        old, new = headings or ("Existing", "Amended")
        hint = f"The table needs a header row that says {old} and {new}, and a row under it. {_OTHER_HEADINGS}"
        raise Fault("no-annexure", f"{file.name} has no {old} / {new} table.", Place(display_path(file)), hint)
    return AmendingDocument(blocks, kind or "extract", None, omissions, letter=letter)


def _is_letter(block: Block) -> bool:
    return isinstance(block, Paragraph) and (block.style or "").startswith("Covering Letter")


@compiler_settings()
def find_changes(program: Program, document: AmendingDocument, circular: CircularSource) -> FoundChanges:
    """Writes nothing. `program` must not hold the circular, of which only the number and dates are read."""
    require_begun(program.folded, circular.effective)
    require_new_number(program.folded, circular.number)
    book = ExistingBook(permanent_before(program, circular), circular.effective, program.project.units)
    trial = DraftTrial(program, book, circular, document.revision(book, program.folded), document.place)
    draft = trial.sound_draft()
    return FoundChanges(trial.circular, draft)


@compiler_settings()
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
    kind: DocumentKind | None = None,
    headings: tuple[str, str] | None = None,
    levels: str | None = None,
) -> Imported:
    """Raises a `Fault`, with nothing written, if there can be no draft. What is not placed is a warning."""
    document = read_amending_document(file, report, "annexure" if with_base else kind, headings)
    stated = paper.particulars if (paper := document.annexure or document.marked) else Particulars()
    title, issued = title or stated.title or f"Circular {number}", issued or stated.issued or date.today()
    circular = CircularSource(number, title, issued, effective, (), Place(number), through=stated.through)
    if stated.through and stated.through < effective:
        message = f"The annexure is effective only through {stated.through}, but the draft is permanent."
        report.warning("row-to-check", message, document.place, "Add `through` to the draft.")
        circular = replace(circular, through=None)
    compiled, base = compile_soundly(rules), dict[str, str]()
    if with_base and document.annexure:
        sides = document.annexure.sides(ExistingBook(None, effective, compiled.project.units))
        base, program, sides = _start_book(rules, book, sides, circular)
        document = replace(document, sides=sides)
    else:
        program = _program(compiled, book, document, effective)
    circular, draft = find_changes(program, document, circular)
    draft.revision.remarks += (comment.with_paragraph for comment in read_comments(file))
    if document.letter:
        draft.revision.remarks.append("\n".join(["NOT IMPORTED, the covering letter:", *document.letter]))
    summary = summary_of(draft, document)
    is_whole = kind is None and not document.marked and _is_whole_book(document, draft.amendments.target.book)
    if kind is None and document.kind == "extract" and not any(draft.forms()):
        message = f"{file.name} has no Existing / Amended table, and read as an extract it changes nothing."
        hint = f"An extract opens each provision with its number. A table needs a header row. {_OTHER_HEADINGS}"
        raise Fault("no-annexure", message, document.place, _AS_EDITION if is_whole else hint)
    summary += f"\n{_AS_EDITION}" * is_whole
    folder = rules / program.folded.book.name
    path = draft_path(folder, number)
    others = {folder / name: text for name, text in base.items()} or new_pictures(folder, draft)
    write_new_files({**others, path: draft.text(circular)})
    warn_of(draft, document, report)
    return Imported(path, summary)


def compile_soundly(rules: Sources) -> Compiled:
    """With the drafts, unless one of them has faults. Raises the first fault of the issued rules."""
    for drafts in (True, False):
        compiled = compile_rules(rules, report := Report(), drafts=drafts)
        if compiled and not report.has_errors:
            return compiled
    found = next(each for each in report if each.severity == "error")
    raise Fault(found.code, found.message, found.place, found.hint, found.related)


def new_pictures(book: Path, draft: Draft) -> dict[Path, bytes]:
    """The files to write beside the draft."""
    folder = next((each for each in book.iterdir() if each.name.casefold() == "pictures"), book / "pictures")
    files = {folder / name: data for name, data in draft.pictures.items()}
    return {path: data for path, data in files.items() if not (path.is_file() and path.read_bytes() == data)}


def warn_of(draft: Draft, document: AmendingDocument, report: Report) -> None:
    for excerpt, why in draft.unplaced:
        hint = "It is kept as a comment at the end of the draft. Write its change there."
        name = excerpt.name[:1].upper() + excerpt.name[1:]
        report.warning("row-not-placed", f"{name} is not placed. {why}", excerpt.place, hint)
    for excerpt, message in dict.fromkeys(draft.checks):
        report.warning("row-to-check", message, excerpt.place, "The draft has a comment there.")


def summary_of(draft: Draft, document: AmendingDocument) -> str:
    if document.annexure:
        placed, unplaced = document.annexure.counts(excerpt for excerpt, _ in draft.unplaced)
        return f"{_counted(placed, 'row')} placed, {unplaced} not placed."
    return f"{_counted(len(draft.changes), 'change')} written, {len(draft.unplaced)} not placed."


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _start_book(rules: Path, name: str | None, sides: Sequence[Sides], circular: CircularSource) -> QuotedBook:
    if not name:
        raise Fault("unknown-book", "--with-base starts a new book, which needs a name.", None, "Give --book NAME.")
    require_free(rules, name)
    settings = Folder(rules, Report()).file("rulefold")
    assert isinstance(settings, Path)  # The project has compiled.
    return quoted_book(sides, name, circular, read_bytes(settings, display_path(settings)))


def _program(compiled: Compiled, book: str | None, document: AmendingDocument, on: date) -> Program:
    """The book that is named, or else the one that the document quotes, or else the only one that it changes."""
    programs: Sequence[Program] = compiled.programs
    names = [each.folded.book.name for each in programs]
    if book:
        programs = [each for each in programs if each.folded.book.name.casefold() == book.casefold()]
        if not programs:
            hint = f"Give --book {listed(names, 'or')}, or add --with-base to start it."
            raise Fault("unknown-book", f"There is no book {book}.", None, hint)
    if len(programs) > 1:
        books = {each: ExistingBook(each.folded, on, compiled.project.units) for each in programs}
        if annexure := document.annexure:
            programs = [each for each in programs if annexure.amends(books[each])]
    if len(programs) > 1:
        phrases = _phrases(document.words())
        quoted = {each: len(phrases & _phrases(_book_words(books[each]))) for each in programs}
        programs = [each for each in programs if 2 * quoted[each] >= max(quoted.values())]
        if len(programs) > 1 and document.kind != "edition":
            quietly = replace(document, omissions=Omissions(document.omissions.path, Report()))
            programs = [each for each in programs if _is_addressed(quietly.revision(books[each], each.folded))]
    if len(programs) != 1:
        message = f"The {'table' if document.kind == 'annexure' else 'document'} does not show which book it amends."
        raise Fault("unknown-book", message, None, f"Give --book {listed(names, 'or')}.")
    return programs[0]


def _is_headed_table(blocks: Sequence[Block]) -> bool:
    """Whether it is only tables, and opens with no number or omission, as an extract would."""
    tables = [block for block in blocks if isinstance(block, SourceTable)]
    if not tables or len(tables) < len(blocks):
        return False
    first = _paragraphs([SourceTable(tables[0].rows[:1])])
    return not any(each.number or re.search(r"[\d*…(]", each.text) for each in first)


def _is_addressed(revision: Revision) -> bool:
    return bool(revision.deleted) or any(x.original and (x.excerpt or x.wording) for x in revision.root.walk())


def _is_whole_book(document: AmendingDocument, book: ExistingBook) -> bool:
    return document.kind == "extract" and len(document.words()) >= _MOST_OF_A_BOOK * len(_book_words(book)) > 0


def _book_words(book: ExistingBook) -> list[str]:
    return [word for version in book.versions for word in book.all_words(version).split()]


def _phrases(words: Sequence[str]) -> set[tuple[str, ...]]:
    keys = [squeezed(word) for word in words]
    return set(zip(*(keys[start:] for start in range(_PHRASE)), strict=False))


def _paragraphs(blocks: Sequence[Block]) -> Iterator[Paragraph]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        elif isinstance(block, SourceTable):
            yield from (each for row in block.rows for cell in row.cells for each in _paragraphs(cell.blocks))

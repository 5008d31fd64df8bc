"""Starts a book from a whole rulebook in Word. Nothing is written unless all of it can be, and it has no error."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from rulefold.authoring.yaml import Form, provision_form, yaml_text
from rulefold.diagnostics import Fault, Place, Report
from rulefold.importers.blocks import Block, Paragraph
from rulefold.importers.readers import read_document
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.rulebook.exported import exported_outline, is_export
from rulefold.importers.rulebook.lines import lines_of, without_contents
from rulefold.importers.rulebook.outline import OutlineNode, outline
from rulefold.importers.rulebook.provisions import provisions_of
from rulefold.importers.rulebook.wording import paragraphs_in, plain_line
from rulefold.loader.folders import Folder
from rulefold.loader.names import check_name
from rulefold.model import Provision
from rulefold.model.slugs import Slugs
from rulefold.pipeline import compile_rules

FRONT_MATTER = "Front matter"


def import_book(rules: Path, file: Path, book: str, start: date, report: Report) -> Path:
    """Gives the new book's folder."""
    settings = Folder(rules, Report()).file("rulefold")
    if not isinstance(settings, Path):
        raise Fault("no-rules", f"There is no rulefold.yaml in {rules}.", None, "`rulefold init DIR` starts a project.")
    _require_free(rules, book)
    omissions, place = Omissions(str(file), report), Place(str(file))
    blocks = without_contents(read_document(file, report), omissions)
    _warn_of_struck_words(blocks, place, report)
    title = next((each for each in blocks if isinstance(each, Paragraph) and each.style == "Title"), None)
    body = [block for block in blocks if block is not title]
    root = exported_outline(body, omissions) if is_export(body) else outline(lines_of(body))
    head: dict[str, Form] = {"title": (title and plain_line(title.pieces)) or book, "from": start.isoformat()}
    files = {"rulebook.yaml": yaml_text(head)}
    files.update(_base_files(provisions_of(_top_level(root, place), place, report)))
    return _write(rules, settings, book, files, place)


def _require_free(rules: Path, book: str) -> None:
    try:
        check_name(book, "book", Place(book))
    except Fault as fault:
        raise Fault("bad-name", fault.diagnostic.message, None, fault.diagnostic.hint) from None
    if book.casefold() == "calendars":
        raise Fault("bad-name", "“calendars” cannot name a book: that folder holds calendars.", None, "Choose another.")
    for entry in rules.iterdir():
        if entry.name.casefold() == book.casefold():
            raise Fault("file-exists", f"{entry} is already there.", None, "Give the new book another name.")


def _warn_of_struck_words(blocks: Sequence[Block], place: Place, report: Report) -> None:
    for paragraph in paragraphs_in(blocks):
        if struck := plain_line(piece for piece in paragraph.pieces if "strike" in piece.styles):
            message = f"“{struck}” is struck through in “{plain_line(paragraph.pieces)[:80]}”, and was kept."
            report.warning("struck-words", message, place, "If it is no longer part of the rules, delete it.")


def _top_level(root: OutlineNode, place: Place) -> list[OutlineNode]:
    named = [at for at, node in enumerate(root.children) if node.label or node.heading]
    if not named:
        hint = "Give its headings Word's heading styles, or begin each rule with its number, as in Rule 1."
        raise Fault("no-provisions", "This document has no headings and no numbered provisions.", place, hint)
    front = OutlineNode(heading=FRONT_MATTER, text=root.text, table=root.table, children=root.children[: named[0]])
    nodes = [front] if front.text or front.table or front.children else []
    for node in root.children[named[0] :]:
        (nodes.append if node.label or node.heading else nodes[-1].add_child)(node)
    return nodes


def _base_files(provisions: Sequence[Provision]) -> Iterator[tuple[str, str]]:
    """Numbered, since the order of the files is that of the book."""
    digits = len(str(len(provisions)))
    for turn, provision in enumerate(provisions, 1):
        name = Slugs().new(" ".join(filter(None, (provision.label, provision.heading)))).rstrip("-")
        yield f"base/{turn:0{digits}}-{name}.yaml", yaml_text(provision_form(provision))


def _write(rules: Path, settings: Path, book: str, files: dict[str, str], place: Place) -> Path:
    with tempfile.TemporaryDirectory(prefix=".rulefold-import-", dir=rules) as scratch:
        staged, trial = Path(scratch, book), Report()
        (staged / "base").mkdir(parents=True)
        for name, text in files.items():
            (staged / name).write_text(text, encoding="utf-8", newline="\n")
        shutil.copyfile(settings, Path(scratch, settings.name))
        compile_rules(Path(scratch), trial)
        for found in trial:
            file = Path(found.place.path if found.place else "")
            if found.severity == "error" and Path(scratch).name in file.parent.parent.parts:
                message = f"The book was not written, since {file.name} would have a fault."
                raise Fault("cannot-write", f"{message} {found.message}", place, "Change that part of the document.")
        _require_free(rules, book)
        return staged.rename(rules / book)

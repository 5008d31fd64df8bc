"""A whole rules folder."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date

from rulefold.diagnostics import Fault, Place, Report
from rulefold.ir.units import Units
from rulefold.loader.books import BookReader
from rulefold.loader.cache import FileCache
from rulefold.loader.calendars import read_calendars
from rulefold.loader.circulars import is_draft
from rulefold.loader.folders import Folder
from rulefold.loader.names import check_letter_case, check_name
from rulefold.loader.source_file import SourceFile, items, line, text
from rulefold.loader.units import read_units
from rulefold.model import Project
from rulefold.source import Entries, SourcePath, Sources, Text, display_path, read_text, source_root
from rulefold.syntax.printed import NUMBER_WORDS

FORMAT = 1

# A later format may use YAML that this one refuses, so the number is looked for in the raw text.
_FORMAT_LINE = re.compile(r"""^["']?format["']?[ \t]*:[ \t]*["']?([0-9]{1,9})\b""", re.IGNORECASE | re.MULTILINE)


def load_project(
    rules: Sources,
    report: Report,
    *,
    drafts: bool = False,
    known_on: date | None = None,
    cache: FileCache | None = None,
) -> Project | None:
    """The project without its invalid parts, or None if its format or units cannot be read."""
    first, names = Report(needs_warnings=report.needs_warnings), set[str]()
    project = _load(rules, first, drafts, known_on, names, cache)
    # `ten` was read as a figure. If it has turned out to be a name, the formulas are read again.
    if any(name.partition(".")[2].lower() in NUMBER_WORDS for name in names):
        return _load(rules, report, drafts, known_on, names, cache)
    report.extend(first)
    report.accepted |= first.accepted
    return project


def _load(
    rules: Sources, report: Report, drafts: bool, known_on: date | None, names: set[str], cache: FileCache | None
) -> Project | None:
    """`names` holds the definitions and tables known so far, and gains those that are read."""
    try:
        root = source_root(rules)
    except Fault as fault:
        report.add(fault.diagnostic)
        return None
    folder = Folder(root, report) if root.is_dir() else None
    file = folder and folder.file("rulefold")
    if not folder or not file:
        if isinstance(rules, Mapping):
            where, hint = "among the files given", "Give each path relative to the folder that holds rulefold.yaml."
        else:
            where = "in the current folder" if display_path(root) == "." else f"in {display_path(root)}"
            hint = "Name the folder that holds rulefold.yaml with --rules."
        report.error("missing-file", f"There is no rulefold.yaml {where}.", None, hint)
        return None
    settings = _settings(file, report)
    if settings is None or (units := _units(settings, report)) is None:
        return None
    calendars, unread_calendars = read_calendars(folder.files_in("calendars"), report)
    units = replace(units, number_names=frozenset(x for x in names if x.partition(".")[2].lower() in NUMBER_WORDS))
    books = []
    for book, rulebook in _books(folder, report):
        reader = BookReader(book, units, report, drafts, known_on, cache)
        books.append(reader.book(rulebook))
        names.update(reader.names)
    if not books and not report.has_errors:
        hint = "Make a folder beside this file, with a rulebook.yaml that gives title and from."
        report.error("missing-file", "This project has no rulebook.", settings.place, hint)
    folder.warn_of_unread()
    title, package, version = line(settings, "title") or "", line(settings, "package") or "", line(settings, "version")
    project = Project(
        title, package, version, units, calendars, tuple(filter(None, books)), settings.place, unread_calendars
    )
    targets = frozenset(name.value for name in items(settings, "targets") if isinstance(name, Text))
    return replace(project, targets=targets) if targets else project


def has_drafts(rules: Sources) -> bool:
    """Whether any circular is a draft. Only files that hold the word are parsed."""
    with suppress(Fault):
        books = Folder(source_root(rules), Report()).folders()
        return any(_is_draft_file(file) for book in books for file in book.files_in("circulars"))
    return False


def _is_draft_file(file: SourcePath) -> bool:
    with suppress(Fault):
        return "draft" in read_text(file, "").lower() and is_draft(SourceFile(file, "circular"))
    return False


def _settings(file: SourcePath, report: Report) -> Entries | None:
    source = SourceFile(file, "project")
    found = _FORMAT_LINE.search(source.document.text)
    if found and int(found[1]) > FORMAT:
        place = Place(source.document.path, source.document.text.count("\n", 0, found.start()) + 1)
        message = f"These rules are in format {found[1]}, and this rulefold reads only format {FORMAT}."
        report.error("newer-format", message, place, "Install a newer rulefold.")
        return None
    report.extend(source.report)
    node = source.top
    if "package" in node.entries:
        with report.catching():
            check_name(text(node, "package").value, "package", text(node, "package").place)
    return node if source.root else None


def _units(settings: Entries, report: Report) -> Units | None:
    """The units, or None if any is invalid, since every figure in that unit would be an error too."""
    node, faults = settings.entries.get("units"), Report()
    units = read_units(node, faults)
    report.extend(faults)
    is_incomplete = node.incomplete if isinstance(node, Entries) else "units" in settings.keys
    return None if is_incomplete or faults.has_errors else units


def _books(rules: Folder, report: Report) -> Iterator[tuple[Folder, SourcePath]]:
    names = []
    for folder in rules.folders():
        if file := folder.file("rulebook"):
            names.append((folder.path.name, Place(display_path(file))))
            with report.catching():
                check_name(folder.path.name, "book", Place(display_path(file)))
            yield folder, file
        elif folder.holds("base") or folder.holds("circulars"):
            message, place = f"The book {folder.path.name} has no rulebook.yaml.", Place(display_path(folder.path))
            report.error("missing-file", message, place, "Add one that gives the book's title and from.")
        else:
            folder.warn_of_unread()
    check_letter_case(names, "book", report)

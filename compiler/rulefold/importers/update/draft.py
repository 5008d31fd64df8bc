"""Finds a draft, imports the document against the book without it, and writes the two as one."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import NamedTuple

from rulefold.authoring.yaml import Commented, Form, Inline, comment_text, yaml_text
from rulefold.authoring.yaml.editing import YamlEditor, content_of, form_of
from rulefold.backends.output import write_document, write_new_files
from rulefold.diagnostics import Fault, Place, Related, Report, did_you_mean
from rulefold.fold.text_equivalence import squeezed
from rulefold.importers.circular import (
    AmendingDocument,
    DocumentKind,
    Imported,
    compile_soundly,
    find_changes,
    new_pictures,
    read_amending_document,
    summary_of,
    warn_of,
)
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.draft import Draft
from rulefold.importers.readers.word_comments import read_comments
from rulefold.importers.update.changes import Keys, name_of, subject_of, verb_of
from rulefold.importers.update.comments import FROM_DOCUMENT, WrittenComments, without_import_comments
from rulefold.importers.update.merging import ChangeMerger
from rulefold.model import CircularSource, ProvisionVersion, name_key
from rulefold.pipeline import compile_rules
from rulefold.process import compiler_settings
from rulefold.source import Document, Entries, Items, Text, check_shape, display_path, parse_yaml, read_date, read_text

_KEPT = "The draft is as it was."
_DISTINCTIVE = 40
"""Words this long tell which provision they are from, without its label."""


class _CircularFile(NamedTuple):
    path: Path
    text: str
    root: Entries
    report: Report

    def word(self, key: str) -> str:
        return node.value if isinstance(node := self.root.entries.get(key), Text) else ""

    @property
    def is_draft(self) -> bool:
        return self.word("draft").casefold() in ("true", "yes")


@compiler_settings()
def update_draft(
    rules: Path,
    file: Path,
    report: Report,
    *,
    number: str,
    effective: date | None = None,
    issued: date | None = None,
    title: str | None = None,
    book: str | None = None,
    kind: DocumentKind | None = None,
    headings: tuple[str, str] | None = None,
    levels: str | None = None,
) -> Imported:
    """A date or title that is given replaces the draft's. After a `Fault`, the draft is as it was."""
    circulars = list(_circular_files(rules, number))
    old = _draft_named(circulars, number, book, rules)
    document = replace(read_amending_document(file, report, kind, headings), levels=levels)
    name = old.path.relative_to(rules).parts[0]
    files = _project_without(rules, old, circulars)
    program = next(each for each in compile_soundly(files).programs if each.folded.book.name == name)
    given = {"title": title, "issued": issued, "effective": effective}
    form = form_of(old.root) | {key: str(value) for key, value in given.items() if value}
    issued, effective = (
        read_date(Text(content_of(form[key]), old.root.entries[key].place)) for key in ("issued", "effective")
    )
    circular = CircularSource(old.word("circular"), content_of(form["title"]), issued, effective, (), Place(number))
    circular, draft = find_changes(program, document, circular)
    follows = content_of(form.get("follows", []))
    follows = follows if isinstance(follows, list) else [follows]
    if more := [each.value for each in circular.follows if name_key(each.value) not in map(name_key, follows)]:
        form = {key: x for key, x in form.items() if key != "changes"} | {"follows": Inline(follows + more)}
    text, warnings = _merged_text(old, form, draft, document, file)
    pictures = new_pictures(rules / name, draft)
    _require_sound(
        files, {path.relative_to(rules).as_posix(): data for path, data in pictures.items()}, old, text, rules
    )
    newline = "\r\n" if b"\r\n" in old.path.read_bytes() else "\n"
    write_new_files(pictures)
    write_document(old.path.resolve(), text.replace("\n", newline).encode(), replace=True)
    warn_of(draft, document, report)
    for warning in warnings:
        report.warning("row-to-check", warning, document.place, "Read the draft before it goes out.")
    return Imported(old.path, summary_of(draft, document))


def _circular_files(rules: Path, number: str) -> Iterator[_CircularFile]:
    """One that cannot be parsed is passed over, unless it looks like the one that is wanted."""
    for path in _files(rules):
        parts, report = path.relative_to(rules).parts, Report()
        if len(parts) > 2 and parts[1].casefold() == "circulars" and path.suffix.casefold() in (".yaml", ".yml"):
            text = ""
            try:
                text = read_text(path, shown := display_path(path))
                yield _CircularFile(path, text, _parsed(Document(shown, text), report), report)
            except Fault:
                if any(line.startswith("circular:") and number in line for line in text.split("\n")):
                    raise


def _parsed(document: Document, report: Report) -> Entries:
    root = check_shape(parse_yaml(document, report), "circular", document, report)
    return root if isinstance(root, Entries) else Entries({}, Place(document.path))


def _files(rules: Path) -> Iterator[Path]:
    for path in sorted(rules.iterdir()):
        if not path.name.startswith("."):
            yield from _files(path) if path.is_dir() else [path] * path.is_file()


def _draft_named(circulars: Sequence[_CircularFile], number: str, book: str | None, rules: Path) -> _CircularFile:
    circulars = [x for x in circulars if not book or x.path.relative_to(rules).parts[0].casefold() == book.casefold()]
    found = [each for each in circulars if name_key(each.word("circular")) == name_key(number)]
    if not found:
        hint = did_you_mean(number, [each.word("circular") for each in circulars if each.is_draft])
        raise Fault("unknown-circular", f"There is no draft {number}.", None, hint or "Leave out --update to start it.")
    if len(drafts := [each for each in found if each.is_draft]) > 1:
        related = Related(drafts[1].root.place, "This is another.")
        message = f"There is more than one draft {number}."
        raise Fault("repeated-circular", message, drafts[0].root.place, "Give --book NAME.", related)
    if not drafts:
        message = f"Circular {found[0].word('circular')} has been issued, so it cannot be updated."
        hint = "Leave out --update, and give the number of a new circular that amends it."
        raise Fault("repeated-circular", message, found[0].root.keys["circular"], hint)
    (draft,) = drafts
    for error in (each for each in draft.report if each.severity == "error"):
        raise Fault(error.code, error.message, error.place, error.hint, error.related)
    return draft


def _project_without(rules: Path, old: _CircularFile, circulars: Sequence[_CircularFile]) -> dict[str, bytes]:
    """The project's files. The other drafts are among them unless they have faults, or need this one."""

    def without(paths: set[Path]) -> dict[str, bytes]:
        kept = (path for path in _files(rules) if path not in paths)
        return {path.relative_to(rules).as_posix(): path.read_bytes() for path in kept}

    files, drafts = without({old.path}), {each.path for each in circulars if each.is_draft}
    if len(drafts) > 1:
        compile_rules(files, report := Report(), drafts=True)
        return without(drafts) if report.has_errors else files
    return files


def _require_sound(
    files: Mapping[str, bytes], pictures: Mapping[str, bytes], old: _CircularFile, text: str, rules: Path
) -> None:
    name = old.path.relative_to(rules).as_posix()
    compile_rules({**files, **pictures, name: text}, report := Report(), drafts=True)
    for error in (each for each in report if each.severity == "error"):
        place = error.place
        line = text.split("\n")[place.line - 1].strip() if place and place.path == name else ""
        where = f" at “{line}”" if line else f" in {place.path}" if place else ""
        message = f"The file's words do not fit what else the draft says. It would fail{where}: {error.message}"
        raise Fault(
            error.code, message, Place(display_path(old.path)), f"{_KEPT} Correct it or the file, and try again."
        )


def _merged_text(
    old: _CircularFile, form: Keys, draft: Draft, document: AmendingDocument, file: Path
) -> tuple[str, list[str]]:
    book, (forms, below) = draft.amendments.target.book, draft.forms()
    changes = form_of(listed := old.root.entries["changes"])
    changes = changes if isinstance(changes, list) else []
    lines = old.text.split("\n")
    items = listed.items if isinstance(listed, Items) else ()
    marked = {i for i, item in enumerate(items) if FROM_DOCUMENT in lines[item.place.line - 2]}
    new = [change.form for change in draft.changes]
    merger = ChangeMerger(book, changes, new, _shown_in(document, book), marked)
    merged = merger.merged()
    text = without_import_comments(old.text)
    written, above = WrittenComments(text), {id(change): list[str]() for change in merged}
    for change, each in zip(merger.imported, forms, strict=True):
        comments = each.comment.split("\n") if isinstance(each, Commented) else []
        above.get(id(change), below).extend(x for x in comments if x.startswith("CHECK THE") or not written.count(x))
    for comment in written.unwritten(read_comments(file)):
        if beside := _change_beside(comment.paragraph, merged, book):
            above[id(beside)].append(comment.quoted)
        else:
            below.append(comment.with_paragraph)
    for change in (each for each in merger.imported if "insert" in each):
        above[id(change)].append(FROM_DOCUMENT)
    commented: list[Form] = [Commented("\n".join(above[id(x)]), x) if above[id(x)] else x for x in merged]
    root = _parsed(Document("", text), Report())
    text = YamlEditor(text, name_of).edited(root, form | {"changes": commented})
    text += "".join(f"\n{comment_text(x)}" for x in below if x.startswith("Comment") or not written.count(x))
    for change in merger.left_out:
        text += f"\n# Undone by {file.name.strip()!r}:\n" + "".join(
            f"# {x}\n" for x in yaml_text([change]).splitlines()
        )
    return text, list(dict.fromkeys(merger.warnings))


def _shown_in(document: AmendingDocument, book: ExistingBook) -> Callable[[ProvisionVersion], bool]:
    """Whether the document has a provision's words as they are in the book."""
    whole = squeezed("".join(document.words()))

    def is_shown(version: ProvisionVersion) -> bool:
        parts = [squeezed(x) for x in (version.heading or "", book.printed(version.text)) if x]
        cells = [squeezed(book.printed(x.heading)) for x in version.table.columns] if version.table else []
        label = "" if sum(map(len, parts)) >= _DISTINCTIVE else squeezed(version.label or "")
        return all(part in whole for part in (label + "".join(parts[:1]), *parts[1:], *cells))

    return (lambda _: True) if document.kind == "edition" else is_shown


def _change_beside(paragraph: str, changes: Sequence[Keys], book: ExistingBook) -> Keys | None:
    from rapidfuzz.fuzz import partial_ratio

    def likeness(change: Keys) -> float:
        held = book.at(subject_of(change, book)) if verb_of(change) else None
        own = (str(content_of(change.get(key, ""))) for key in ("insert", "amended", "row"))
        return max(partial_ratio(paragraph, x) for x in (book.all_words(held) if held else "", *own))

    best = max(changes, key=likeness, default=None)
    return best if best and likeness(best) >= 80 else None

"""Reads the paragraphs, tables, notes and pictures of a Word document."""

from __future__ import annotations

from collections.abc import Iterator

from rulefold.diagnostics import Place, tracked
from rulefold.importers.blocks import Block, Paragraph, Piece, SourceCell, SourceRow, SourceTable
from rulefold.importers.readers.omissions import MAX_SPAN, Omissions
from rulefold.importers.readers.package import (
    Element,
    Package,
    W,
    child,
    damaged,
    local_name,
    relationship_id,
    value,
    whole,
)
from rulefold.importers.readers.pictures import PictureReader
from rulefold.importers.readers.pieces import as_note, tidied, warn_of_tracked_changes
from rulefold.importers.readers.word_numbering import Numbering
from rulefold.importers.readers.word_runs import CHANGES, ParagraphContent, RunReader, within
from rulefold.importers.readers.word_styles import Settings, Styles, is_on, settings, twips

_UNCHANGED: frozenset[str] = frozenset()


def read_word(package: Package, omissions: Omissions, *, keep_changes: bool = False) -> tuple[Block, ...]:
    body = package.body()
    reader = _WordReader(package, body, omissions, keep_changes)
    blocks = reader.story(body, package.main, is_outermost=True)
    for form in sorted(reader.numbering.unknown_formats):
        omissions.add(f"Numbering in the form “{form}”, which is given in digits,", 1, "")
    stories = (body, *reader.notes.values())
    changes = [each for story in stories for each in story.iter(*(W + name for name in CHANGES))]
    if changes and not keep_changes:
        words = ("".join(text.text or "" for text in each.iter(f"{W}t", f"{W}delText")) for each in changes)
        warn_of_tracked_changes(omissions, next(filter(str.strip, words), ""))
    return blocks


class _WordReader:
    """The XML parser refuses deep nesting, so this recursion is shallow."""

    def __init__(self, package: Package, body: Element, omissions: Omissions, keep_changes: bool) -> None:
        self.package, self.omissions, self.keep_changes = package, omissions, keep_changes
        self.styles, lists = Styles(package.part("styles")), package.part("numbering")
        self.numbering, self.numbering_before_changes = Numbering(lists, self.styles), Numbering(lists, self.styles)
        self.notes = {
            (kind, note.get(f"{W}id")): note for kind in ("footnote", "endnote") for note in package.part(f"{kind}s")
        }
        self.pictures = PictureReader(omissions)
        self.contents_control = _paragraphs_of_contents_controls(body)
        self.rows_read, self.paragraphs_read, self.before = 0, 0, ""
        self.stories: list[tuple[str, RunReader]] = []
        """The body, and any note or text box that is being read, each with the name of its part."""

    def story(self, parent: Element, part: str, *, is_outermost: bool = False) -> tuple[Block, ...]:
        links = self.package.links(part)
        runs = RunReader(self.styles, self.numbering, links, self.keep_changes, self._omit, self._note)
        self.stories.append((part, runs))
        blocks = self._blocks(parent, _UNCHANGED, is_outermost=is_outermost)
        if not all(each.in_result for each in runs.fields):  # It would have swallowed all that follows.
            raise damaged(self.package.path)
        self.stories.pop()
        return blocks

    def _preceding(self) -> str:
        return self.before + "".join(piece.text for piece in self.stories[0][1].content.pieces[-100:])

    def _omit(self, what: str, words: str = "") -> None:
        self.omissions.add(what, self.rows_read or 1, self._preceding(), words)

    def _blocks(self, parent: Element, changes: frozenset[str], *, is_outermost: bool = False) -> tuple[Block, ...]:
        blocks: list[Block] = []
        elements = within(parent, ("p", "tbl", "altChunk"))
        for element in tracked(list(elements), "Reading the document") if is_outermost else elements:
            if local_name(element.tag) == "p":
                blocks += self._paragraph(element, changes)
                continue
            blocks += self._end_paragraph(None, None, {})
            if local_name(element.tag) == "tbl":
                blocks += self._table(element, changes, is_outermost)
            else:
                self._omit("An embedded document, which Word merges when it saves the file,")
        return (*blocks, *self._end_paragraph(None, None, {}))

    def _paragraph(self, element: Element, changes: frozenset[str]) -> list[Block]:
        properties, runs = child(element, "pPr"), self.stories[-1][1]
        own = settings(properties)
        style, mark = self.styles.style(own.get("pStyle")), child(properties, "rPr") if "rPr" in own else None
        found, marked = style.paragraph | own, _changes(mark) | changes
        level = whole(found.get("outlineLvl"), 9) + 1
        runs.content.style, runs.content.heading_level = own.get("pStyle"), level if level < 10 else None
        # A dropped capital, and a paragraph whose mark is deleted, run on into the next paragraph.
        is_dropped = is_on(found, "framePr.dropCap")
        runs_on = is_dropped or "del" in marked
        is_unprinted = "sectPr" in own or self.styles.run_format(mark, own.get("pStyle")).is_hidden
        takes_number = not is_dropped and not (is_unprinted and self._is_blank(element, own))
        number, indents = self.numbering.of_paragraph(own, style) if takes_number and not runs_on else (None, {})
        if self.keep_changes and takes_number and "ins" not in marked:
            before = self.numbering_before_changes.of_paragraph(own, style)
            if runs_on and (changes or self._is_blank(element, own)):
                (number, indents), runs_on = before, False
        runs.read(element, changes)
        if runs_on:
            runs.content.pieces += [Piece("\n", frozenset({"del"}))] * (self.keep_changes and not is_dropped)
            return []
        found = style.paragraph | indents | own if "numId" in own else indents | found
        runs.content.in_contents |= style.is_contents or element in self.contents_control
        return self._end_paragraph(number, style.name, found, has_new_end="ins" in _changes(mark))

    def _is_blank(self, paragraph: Element, own: Settings) -> bool:
        return all(
            self.styles.run_format(child(run, "rPr"), own.get("pStyle")).is_hidden
            or not any((text.text or "").strip() for text in run.iter(f"{W}t"))
            for run in within(paragraph, ("r",))
        )

    def _end_paragraph(
        self, number: str | None, style: str | None, layout: Settings, *, has_new_end: bool = False
    ) -> list[Block]:
        """The paragraph that has been read, if it prints anything, and then its pictures and text boxes."""
        runs = self.stories[-1][1]
        content, pieces = runs.content, runs.content.pieces
        if content.hidden.strip() and not content.in_contents:
            self._omit("Hidden text", content.hidden)
        if pieces and not number and content.field_number == pieces[0].text:
            number, pieces = content.field_number, pieces[1:]
        if content.pieces and len(self.stories) == 1:
            self.before = self._preceding()[-100:] + " "
        runs.content = ParagraphContent()
        blocks: list[Block] = []
        if (words := tidied(pieces)) or number:
            self.paragraphs_read += self.stories[-1][0] == self.package.main
            paragraph = Paragraph(
                words,
                number,
                content.heading_level,
                style,
                twips(layout.get("ind.left")),
                content.in_contents,
                ends_in_tab=bool(pieces) and pieces[-1].text.endswith("\t"),
                first_line=twips(layout.get("ind.firstLine")) or 0,
                size=max(content.letters_by_size, key=content.letters_by_size.__getitem__, default=None),
                is_centred=layout.get("jc") == "center",
                keeps_with_next=is_on(layout, "keepNext"),
                position=self.paragraphs_read,
                has_new_end=has_new_end,
            )
            blocks.append(paragraph)
        return blocks + [block for drawing in content.drawings for block in self._drawing(drawing)]

    def _drawing(self, drawing: Element) -> Iterator[Block]:
        part = self.stories[-1][0]
        items = list(within(drawing, ("txbxContent", "blip", "imagedata")))
        described = (each.get("descr") or each.get("alt") or each.get("title") for each in drawing.iter())
        alt = next(filter(None, described), "")
        if not items or local_name(drawing.tag) == "object":
            self._omit("A drawing or an embedded object", alt)
            return
        for item in items:
            if local_name(item.tag) == "txbxContent":
                yield from self.story(item, part)
            else:
                data = self.package.attachment(part, relationship_id(item, "embed") or relationship_id(item, "id"))
                yield from self.pictures.read(data, alt, self.rows_read or 1, self._preceding())

    def _note(self, kind: str, key: str | None) -> tuple[Piece, ...]:
        note, part = self.notes.get((kind, key)), self.package.related.get(f"{kind}s", "")
        if note is None or any(name == part for name, _ in self.stories):
            self._omit("A footnote" if kind == "footnote" else "An endnote")
            return ()
        return as_note(self.story(note, part), lambda alt: self._omit("A picture in a note", alt))

    def _table(self, table: Element, changes: frozenset[str], is_outermost: bool) -> list[Block]:
        rows = []
        for row in within(table, ("tr",)):
            if (inner := self._changes_within(child(row, "trPr"), changes)) is not None:
                self.rows_read += is_outermost
                is_header = is_on(settings(child(row, "trPr")), "tblHeader")
                rows.append(SourceRow(self._cells(row, inner), Place(self.package.path, self.rows_read), is_header))
        return [SourceTable(tuple(rows))] if rows else []

    def _cells(self, row: Element, changes: frozenset[str]) -> tuple[SourceCell, ...]:
        cells = [SourceCell(())] * min(whole(value(row, "trPr/gridBefore"), 0), MAX_SPAN)
        for cell in within(row, ("tc",)):
            properties = child(cell, "tcPr")
            if (inner := self._changes_within(properties, changes)) is None:
                continue
            blocks, found = self._blocks(cell, inner), settings(properties)
            span = min(whole(found.get("gridSpan"), 1) or 1, MAX_SPAN)
            if cells and found.get("hMerge", "restart") != "restart":
                cells[-1] = SourceCell(cells[-1].blocks + blocks, cells[-1].span + span, cells[-1].merged_above)
            else:
                cells.append(SourceCell(blocks, span, found.get("vMerge", "restart") != "restart" and not blocks))
        return tuple(cells)

    def _changes_within(self, properties: Element | None, outer: frozenset[str]) -> frozenset[str] | None:
        """The styles that the words of a row or cell take from its tracked changes. None if it is left out."""
        changes = outer | _changes(properties)
        if "del" in changes and (not self.keep_changes or "ins" in changes):
            return None
        return changes if self.keep_changes else _UNCHANGED


def _changes(properties: Element | None) -> frozenset[str]:
    if properties is None:
        return _UNCHANGED
    return frozenset(CHANGES[name] for mark in properties if (name := local_name(mark.tag)) in CHANGES)


def _paragraphs_of_contents_controls(body: Element) -> set[Element]:
    return {
        paragraph
        for control in body.iter(f"{W}sdt")
        if value(control, "sdtPr/docPartObj/docPartGallery") == "Table of Contents"
        for paragraph in control.iter(f"{W}p")
    }

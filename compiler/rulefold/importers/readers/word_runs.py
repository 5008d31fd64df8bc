"""The words of a Word paragraph as they print: its runs, fields, links and tracked changes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from rulefold.importers.blocks import Piece
from rulefold.importers.readers.package import Element, W, child, local_name, relationship_id
from rulefold.importers.readers.pieces import outward_url
from rulefold.importers.readers.symbols import UNKNOWN, WINDOWS_1252, drawn, is_symbol_font
from rulefold.importers.readers.word_numbering import NUMBERING_FIELDS, Numbering
from rulefold.importers.readers.word_styles import RunFormat, Styles

CHANGES = {"ins": "ins", "moveTo": "ins", "cellIns": "ins", "del": "del", "moveFrom": "del", "cellDel": "del"}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_DRAWINGS = ("drawing", "pict", "object", "AlternateContent")
_PRIVATE_USE = re.compile("[\uf000-\uf0ff]")
_FIELD_WORD = re.compile(r'"([^"]*)"|(\\[a-zA-Z*]|[^\s"\\]+)')


def within(parent: Element, wanted: tuple[str, ...]) -> Iterator[Element]:
    """The wanted elements, through whatever wraps them: insertions, links, content controls, smart tags."""
    for element in parent:
        name = local_name(element.tag)
        if name in wanted:
            yield element
        elif name == "AlternateContent":
            for choice in element[:1]:
                yield from within(choice, wanted)
        elif CHANGES.get(name) != "del" and _has_content(element, name):
            yield from within(element, wanted)


def _has_content(element: Element, name: str) -> bool:
    """An empty content control shows a prompt, which does not print."""
    if name == "sdt":
        return child(element, "sdtPr/showingPlcHdr") is None
    return not name.endswith("Pr") and len(element) > 0


@dataclass(slots=True)
class _WordField:
    code: str = ""
    in_result: bool = False
    has_printed: bool = False
    url: str | None = None
    is_contents: bool = False
    first_piece: int = 0
    """Where its result begins among the paragraph's pieces."""

    def words(self) -> list[str]:
        words = [quoted or bare for quoted, bare in _FIELD_WORD.findall(self.code)] or [""]
        return [words[0].upper(), *words[1:]]


@dataclass(slots=True)
class ParagraphContent:
    """A paragraph as far as it has been read."""

    style: str | None = None
    heading_level: int | None = None
    pieces: list[Piece] = field(default_factory=list)
    field_number: str | None = None
    """The number from a field that opens it, which is also its first piece."""
    letters_by_size: dict[float | None, int] = field(default_factory=dict)
    drawings: list[Element] = field(default_factory=list)
    hidden: str = ""
    in_contents: bool = False


@dataclass(slots=True)
class RunReader:
    """Must be given each paragraph of the body, a note or a text box in order, since a field may run over many."""

    styles: Styles
    numbering: Numbering
    links: dict[str, str]
    keep_changes: bool
    omit: Callable[[str, str], None]
    read_note: Callable[[str, str | None], tuple[Piece, ...]]
    content: ParagraphContent = field(default_factory=ParagraphContent)
    fields: list[_WordField] = field(default_factory=list)
    sequences: dict[str, str] = field(default_factory=dict)
    """The last number of each `SEQ` field, by its name."""

    def read(self, parent: Element, changes: frozenset[str], url: str | None = None) -> None:
        """Adds the runs under `parent` to `content`. `changes` holds `ins` or `del` within a tracked change."""
        for element in parent:
            name = local_name(element.tag)
            if name == "r":
                self._run(element, changes, url)
            elif name == "hyperlink":
                target, anchor = self.links.get(relationship_id(element, "id")), element.get(f"{W}anchor")
                self.read(element, changes, outward_url(f"{target}#{anchor}" if target and anchor else target) or url)
            elif name in CHANGES:
                inner = changes | {CHANGES[name]}
                if "del" not in inner or (self.keep_changes and "ins" not in inner):
                    self.read(element, inner if self.keep_changes else changes, url)
            elif name == "fldSimple":
                self.fields.append(_WordField(element.get(f"{W}instr", "")))
                self._begin_result()
                self.read(element, changes, url)
                self._add(self._end_field(), self.styles.run_format(None, self.content.style), changes, url)
            elif name == "oMath":
                if words := " ".join(text.text or "" for text in within(element, ("t",))):
                    self.omit("An equation", words)
            elif name == "AlternateContent":
                for choice in element[:1]:
                    self.read(choice, changes, url)
            elif _has_content(element, name):
                self.read(element, changes, url)

    def _run(self, run: Element, changes: frozenset[str], url: str | None) -> None:
        look = self.styles.run_format(None, self.content.style)
        for part in run:
            name, text = local_name(part.tag), ""
            if name == "rPr":
                look = self.styles.run_format(part, self.content.style)
            elif name == "fldChar":
                text = self._field_mark(part.get(f"{W}fldCharType"))
            elif self.fields and not all(each.in_result for each in self.fields):
                if name in ("instrText", "delInstrText") and not self.fields[-1].in_result:
                    self.fields[-1].code += part.text or ""
            elif name in ("t", "delText"):
                text = self._in_font(part.text or "", look.symbol_font)
                text = text.upper() if look.in_capitals and not look.symbol_font else text
            elif name == "sym":
                code = part.get(f"{W}char", "")
                character = chr(int(code, 16)) if re.fullmatch("[0-9A-Fa-f]{1,4}", code) else UNKNOWN
                text = self._in_font(character, part.get(f"{W}font"))
            elif name == "ruby":
                text = "".join(each.text or "" for base in within(part, ("rubyBase",)) for each in within(base, ("t",)))
            elif name in ("footnoteReference", "endnoteReference"):
                note = self.read_note(name.removesuffix("Reference"), part.get(f"{W}id"))
                if look.is_hidden:
                    self.content.hidden += "".join(piece.text for piece in note)
                else:
                    self.content.pieces.append(Piece("", changes, note=note))
                if part.get(f"{W}customMarkFollows") in ("1", "true", "on"):
                    return
            elif name in _DRAWINGS and not look.is_hidden:
                self.content.drawings.append(part[0] if name == "AlternateContent" and len(part) else part)
            else:
                text = _CHARACTERS.get(name, "")
            if text:
                self._add(text, look, changes, url)

    def _add(self, text: str, look: RunFormat, changes: frozenset[str], url: str | None) -> None:
        content = self.content
        for each in self.fields:
            each.has_printed, url = True, each.url or url
            content.in_contents |= each.is_contents
        if look.is_hidden:
            content.hidden += text
        elif text:
            content.pieces.append(Piece(text, look.styles | changes if changes else look.styles, url))
            content.letters_by_size[look.size] = content.letters_by_size.get(look.size, 0) + len(text)

    def _in_font(self, text: str, font: str | None) -> str:
        if font and is_symbol_font(font):
            text = drawn(text, font)
        if not text.isascii() and UNKNOWN in (text := _PRIVATE_USE.sub(UNKNOWN, text)):
            self.omit(f"A symbol, marked {UNKNOWN},", "")
        return text

    def _field_mark(self, kind: str | None) -> str:
        if kind == "begin":
            self.fields.append(_WordField())
        elif kind == "separate" and self.fields:
            self._begin_result()
        else:
            return self._end_field()
        return ""

    def _begin_result(self) -> None:
        begun = self.fields[-1]
        name, *rest = begun.words()
        begun.in_result, begun.is_contents = True, name == "TOC"
        begun.first_piece = len(self.content.pieces)
        if name == "HYPERLINK" and rest:
            begun.url = outward_url(f"{rest[0]}#{rest[2]}" if rest[1:2] == ["\\l"] and rest[2:] else rest[0])

    def _count(self, words: list[str], first: int) -> None:
        """A `SEQ` field that repeats the last one's number is out of date: Word gives it the next when it updates."""
        pieces, name = self.content.pieces, words[1].lower()
        stored = "".join(piece.text for piece in pieces[first:])
        if not re.fullmatch("[0-9]{1,6}", stored) or pieces[first].styles & {"del", "strike"}:
            return
        counts_on = all(word == "\\*" or before == "\\*" for before, word in pairwise(words[1:]))
        if counts_on and stored == self.sequences.get(name):
            number = str(int(stored) + 1)
            pieces[first:] = [pieces[first]._replace(text=number)]
            self.omit("An out-of-date number, replaced by the next in its sequence,", stored)
            stored = number
        self.sequences[name] = stored

    def _end_field(self) -> str:
        """What the field prints, if Word works that out each time and stores no result."""
        if not self.fields:
            return ""
        ended = self.fields.pop()
        words = ended.words()
        printed: str | None = None if words[0] == "EQ" else ""
        if words[0] in NUMBERING_FIELDS:
            printed = self.numbering.of_field(words, self.content.heading_level)
        if words[0] == "SEQ" and words[1:] and ended.has_printed:
            self._count(words, ended.first_piece)
        if ended.has_printed or not all(each.in_result for each in self.fields):
            return ""
        if words[0] == "SYMBOL" and (code := re.search(r"(?i)SYMBOL\s+(0x[\da-f]{1,4}|\d{1,5})\b", ended.code)):
            character = chr(int(code[1], 16 if "x" in code[1].lower() else 10))
            font = next(iter(words[words.index("\\f") + 1 :]), "") if "\\f" in words else ""
            return self._in_font(character if is_symbol_font(font) else character.translate(WINDOWS_1252), font)
        if printed is None:
            self.omit("A field that Word works out as it prints", ended.code)
        elif printed and not self.content.pieces:
            self.content.field_number = printed
        return printed or ""

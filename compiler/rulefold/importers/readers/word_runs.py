"""The words of a Word paragraph as they print, with tracked changes accepted."""

from __future__ import annotations

import re
from collections.abc import Iterator

from rulefold.importers.blocks import Piece
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.package import Element, Package, W, child, value
from rulefold.importers.readers.symbols import UNKNOWN, drawn, is_symbol_font
from rulefold.importers.readers.word_styles import Styles

_REMOVED = ("del", "moveFrom")
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NOTES = {"footnoteReference": ("A footnote", "footnotes"), "endnoteReference": ("An endnote", "endnotes")}
_DRAWINGS = ("drawing", "pict", "object", "AlternateContent")
_FIELDS_WITHOUT_RESULT = ("AUTONUM", "AUTONUMLGL", "AUTONUMOUT", "LISTNUM", "EQ", "SYMBOL")


def tag(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def is_removed(properties: Element | None) -> bool:
    return properties is not None and any(tag(mark) in (*_REMOVED, "cellDel") for mark in properties)


def within(parent: Element, wanted: tuple[str, ...]) -> Iterator[Element]:
    """The wanted elements, through whatever wraps them: insertions, links, content controls, smart tags."""
    for element in parent:
        name = tag(element)
        if name in wanted:
            yield element
        elif name == "AlternateContent":
            for choice in element[:1]:
                yield from within(choice, wanted)
        elif name not in _REMOVED and not name.endswith("Pr") and child(element, "sdtPr/showingPlcHdr") is None:
            yield from within(element, wanted)


def words_in(element: Element) -> str:
    """For a warning to quote."""
    return " ".join("".join(text.text or "" for text in within(each, ("t",))) for each in within(element, ("p",)))


class Runs:
    """Asked about each paragraph in reading order, since a field may run over many."""

    def __init__(self, package: Package, styles: Styles, omissions: Omissions) -> None:
        self.styles, self.omissions = styles, omissions
        self.notes = {(part, note.get(f"{W}id")): note for _, part in _NOTES.values() for note in package.part(part)}
        self.fields: list[tuple[str, bool]] = []
        """The code of each open field, and whether its result has begun."""
        self.line, self.before = 1, ""
        self.met_contents = False
        """Whether the last paragraph was part of a table of contents."""

    def pieces(self, paragraph: Element) -> list[Piece]:
        pieces, style, hidden = [], value(paragraph, "pPr/pStyle"), ""
        self.met_contents = False
        for run in within(paragraph, ("r", "oMath")):
            if tag(run) == "oMath":
                if words := " ".join(text.text or "" for text in within(run, ("t",))):
                    self.omit("An equation", words)
                continue
            styles = self.styles.of_run(run, style)
            text = "".join(self._text(part, run) for part in run)
            if "hidden" in styles:
                hidden += text
            elif text:
                pieces.append(Piece(text, styles))
                self.before = (self.before + text)[-100:]
                self.met_contents |= any(code.split()[:1] == ["TOC"] for code, _ in self.fields)
        if hidden.strip() and not self.met_contents:
            self.omit("Hidden text", hidden)
        self.before += " "
        return pieces

    def omit(self, what: str, words: str = "") -> None:
        self.omissions.add(what, self.line, self.before, words)

    def _text(self, part: Element, run: Element) -> str:
        name = tag(part)
        if name == "fldChar":
            self._turn_field(part.get(f"{W}fldCharType"))
        elif name == "instrText" and self.fields:
            self.fields[-1] = (self.fields[-1][0] + (part.text or ""), self.fields[-1][1])
        elif not all(has_result for _, has_result in self.fields):
            pass
        elif name == "t":
            fonts = child(run, "rPr/rFonts")
            return self._in_font(part.text or "", None if fonts is None else fonts.get(f"{W}ascii"))
        elif name == "sym":
            code = part.get(f"{W}char", "")
            is_code = re.fullmatch("[0-9A-Fa-f]{1,4}", code)
            return self._in_font(chr(int(code, 16)) if is_code else UNKNOWN, part.get(f"{W}font"))
        elif name == "ruby":
            return "".join(text.text or "" for base in within(part, ("rubyBase",)) for text in within(base, ("t",)))
        elif name in _NOTES:
            note = self.notes.get((_NOTES[name][1], part.get(f"{W}id")))
            self.omit(_NOTES[name][0], "" if note is None else words_in(note))
        elif name in _DRAWINGS:
            words = words_in(part[0] if name == "AlternateContent" and len(part) else part)
            self.omit("A text box" if words.strip() else "A picture or an embedded object", words)
        return _CHARACTERS.get(name, "")

    def _in_font(self, text: str, font: str | None) -> str:
        if font and is_symbol_font(font):
            text = drawn(text, font)
        text = re.sub("[\uf000-\uf0ff]", UNKNOWN, text)
        if UNKNOWN in text:
            self.omit(f"A symbol, marked {UNKNOWN},")
        return text

    def _turn_field(self, turn: str | None) -> None:
        if turn == "begin":
            self.fields.append(("", False))
        elif self.fields and turn == "separate":
            self.fields[-1] = (self.fields[-1][0], True)
        elif self.fields:
            code, has_result = self.fields.pop()
            if not has_result and next(iter(code.upper().split()), "") in _FIELDS_WITHOUT_RESULT:
                self.omit("A field that Word works out as it prints", code)

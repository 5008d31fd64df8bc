"""Sets a provision's parts in the layout of the book, with or without marks."""

from collections.abc import Collection

from rulefold.backends.word.document import WordDocument
from rulefold.backends.word.kinds import style_for
from rulefold.backends.word.paragraphs import AS_PRINTED, NOTE, Formatting, marked_paragraphs, paragraph, passage
from rulefold.backends.word.pictures import picture
from rulefold.backends.word.tables import grid
from rulefold.compare import Content, Grid, Prose, Span, plain
from rulefold.compare.marking_up import common_mark
from rulefold.model.addresses import bracketed_label

STEP = 567
_DEEPEST_HEADING = 9
_DEEPEST_INDENT = 10 * STEP


class ProvisionWriter:
    def __init__(self, document: WordDocument, formatting: Formatting = AS_PRINTED) -> None:
        self._document, self._body, self._formatting = document, document.body, formatting

    def opening(self, content: Content, traits: Prose, depth: int, indent: int, *, resumes: bool = False) -> int:
        """Writes the traits, label, heading and text. Returns the indent for what comes under them."""
        indent, formatting, text = min(indent, _DEEPEST_INDENT), self._formatting, content.text
        label = (*content.label, Span("\t", mark=common_mark(content.label))) if content.label else ()
        hanging = STEP * _is_lettered(content) * (1 + _is_relettered(content))
        if is_heading(content):
            style = self._style(content, f"Heading {min(depth, _DEEPEST_HEADING)}")
            gap = hanging or (_label_width(plain(content.label), depth) if label else 0)
            in_heading = formatting._replace(regular=formatting.marks == "bold")
            paragraph(self._body, (*label, *content.heading), style, in_heading, indent=indent, hanging=gap)
            self._traits(content, traits, "Heading Remark", indent)
            texts = marked_paragraphs(text, formatting)
        else:
            self._traits(content, traits, "Paragraph Remark", indent)
            texts, style = marked_paragraphs((*label, *text), formatting), None if label else "Provision Paragraph"
            if resumes:  # Nothing else would show that it stands beside the heading before it, and not under it.
                self._document.derived_style(style := f"Resumed Level {depth}", "Normal")
            if texts:
                words, end = texts.pop(0)
                style = self._style(content, style)
                paragraph(self._body, words, style, formatting, indent=indent, hanging=hanging, end=end)
        for words, end in texts:
            paragraph(self._body, words, self._style(content), formatting, indent=indent + hanging, end=end)
        return indent + hanging

    def table(self, table: Grid, indent: int, overridden: Collection[tuple[str, str]] = ()) -> None:
        room = self._document.width - indent
        grid(self._body, table, room, self._formatting, indent=indent, overridden=overridden)

    def pictures(self, content: Content, indent: int) -> None:
        room, style = self._document.width - indent, self._style(content)
        for each in content.pictures:
            picture(self._document, self._body, each, room, style, self._formatting, indent)
            if self._formatting.marks:
                passage(self._body, each.described(), NOTE, self._formatting, indent=indent)

    def closing(self, content: Content, indent: int) -> None:
        passage(self._body, content.closing, self._style(content, "Provision Closing"), self._formatting, indent=indent)

    def _style(self, content: Content, base: str | None = None) -> str | None:
        return style_for(self._document, content.kind, base)

    def _traits(self, content: Content, traits: Prose, style: str, indent: int) -> None:
        """A `Heading Remark` is about the heading above it, and a `Paragraph Remark` about what follows."""
        if traits:
            self._document.derived_style(style, NOTE)
            derived = self._style(content, style)
            paragraph(self._body, traits, derived, self._formatting, indent=indent, keep_with_next=True)


def is_heading(content: Content) -> bool:
    return bool(content.heading or (content.label and not _is_lettered(content)))


def _is_lettered(content: Content) -> bool:
    label = tuple(span for span in content.label if span.mark != "removed") or content.label
    return bool(bracketed_label(plain(label)))


def _is_relettered(content: Content) -> bool:
    """Whether both labels are shown, and are too wide for one step."""
    return len({span.mark for span in content.label}) > 1 and len(plain(content.label)) > 6


def _label_width(label: str, depth: int) -> int:
    """In whole steps, so that neighbouring headings line up."""
    return STEP * min(max(len(label) * (165 if depth == 1 else 125) // STEP + 1, 3), 8)

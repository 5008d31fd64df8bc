"""Reads Markdown, with tables, strike-through and footnotes, by way of HTML."""

from __future__ import annotations

import html
import re
from collections.abc import Sequence

from markdown_it import MarkdownIt
from markdown_it.token import Token

from rulefold.importers.blocks import Block
from rulefold.importers.readers.html import TAGS, read_html
from rulefold.importers.readers.line_wrapping import LABEL, opens_item
from rulefold.importers.readers.omissions import MAX_DEPTH, Omissions

_FRONT_MATTER = re.compile(r"---\n((?:[\w-]+:.*\n(?:[ -] .*\n)*)+)---\n")
_NOTE = re.compile(r"^\[\^([\w-]+)\]:(.*(?:\n+(?: {2}|\t).*)*)", re.MULTILINE)
_NOT_A_LINK_DEFINITION = re.compile(r"^( *)(?=\[[^\]\n]+\]:(?!\s*<?(?:\w+:\S|[#/]|\S+\.\w+\s)))", re.MULTILINE)
_TAG = re.compile(r"</?([a-zA-Z][\w-]*)[^<>]*>")
_CELL_BORDER = re.compile(r"(?<!\\)\|")


def read_markdown(text: str, omissions: Omissions, *, keep_changes: bool = False) -> tuple[Block, ...]:
    if front := _FRONT_MATTER.match(text):
        omissions.add("The front matter", 1, "", front[1])
        text = "\n" * front[0].count("\n") + text[front.end() :]
    text = _NOT_A_LINK_DEFINITION.sub(r"\1\\", _with_notes_as_html(text))
    # An indented line in a rulebook is a subparagraph, not code.
    parser = MarkdownIt("commonmark", {"maxNesting": MAX_DEPTH}).enable(["table", "strikethrough"]).disable("code")
    tokens, lines = parser.parse(text), text.split("\n")
    for at, token in enumerate(tokens):
        line = token.map[0] if token.map else 0
        if token.level >= MAX_DEPTH - 1:  # The parser drops what is deeper.
            raise omissions.too_deep(line + 1)
        if token.type == "list_item_open" and token.info:
            token.attrs["data-number"] = token.info + token.markup
        elif token.type == "paragraph_open" and not token.level:
            token.attrs["style"] = _indent(lines[line])
        elif token.type == "tr_open":
            _warn_of_extra_cells(tokens, at, lines[line], omissions)
        elif token.type == "inline" and token.map and tokens[at - 1].type == "paragraph_open":
            _split_at_labels(token, lines[line : token.map[1]])
        for each in (token, *(token.children or ())):
            if each.type in ("html_block", "html_inline"):
                each.content = _TAG.sub(lambda m: m[0] if m[1].lower() in TAGS else html.escape(m[0]), each.content)
    return read_html(parser.renderer.render(tokens, parser.options, {}), omissions, keep_changes=keep_changes)


def _with_notes_as_html(text: str) -> str:
    called = set(re.findall(r"(?m)(?<!^)\[\^([\w-]+)\]", text))
    names = {note[1] for note in _NOTE.finditer(text)} & called
    text = _NOTE.sub(lambda m: f'\n<div id="fn:{m[1]}">\n\n{m[2]}\n\n</div>\n' if m[1] in names else m[0], text)
    return re.sub(r"\[\^([\w-]+)\]", lambda m: f'<a href="#fn:{m[1]}"></a>' if m[1] in names else m[0], text)


def _indent(line: str) -> str:
    line = line.expandtabs(4)
    return f"margin-left:{6 * (len(line) - len(line.lstrip()))}pt"


def _split_at_labels(inline: Token, lines: Sequence[str]) -> None:
    """Markdown has no lettered lists, and would run `(a)` and `(b)` on adjacent lines into one paragraph."""
    breaks = [token for token in inline.children or () if token.type in ("softbreak", "hardbreak")]
    if len(breaks) != len(lines) - 1:  # A code span or a tag runs over a line.
        return
    lines = [line.lstrip(">") for line in lines]
    for token, previous, line in zip(breaks, lines, lines[1:], strict=False):
        label = LABEL.match(line.lstrip())
        follows_title = label and not re.search(r"(?<!\w)[a-z]+,?\s*$", previous) and previous.strip()[-1:] != ","
        if follows_title or opens_item(previous, line):
            token.type, token.content = "html_inline", f'</p><p style="{_indent(line)}">'


def _warn_of_extra_cells(tokens: Sequence[Token], row: int, line: str, omissions: Omissions) -> None:
    """The parser drops the cells of a row that has more than the header."""
    end = next(at for at in range(row, len(tokens)) if tokens[at].type == "tr_close")
    cells = _CELL_BORDER.split(line.lstrip("> \t").removeprefix("|"))
    if extra := " ".join(cells[(end - row) // 3 :]).strip():
        omissions.add("A cell beyond the table's last column", (tokens[row].map or [0])[0] + 1, cells[0], extra)

"""Error messages for common YAML mistakes, written for authors who do not know YAML."""

from __future__ import annotations

import re

import yaml

from rulefold.diagnostics import Diagnostic, Fault, Place
from rulefold.source.nodes import Comment, Document

MAX_DEPTH = 100
MAX_ITEMS = 200_000
QUOTE = "Put the whole value in quotes, or write >- after the key and start the words, indented, on the next line."

_LEAD = re.compile(r" *(?:- +)*(?:[\w.]+ *: +)?")
_KEY = re.compile(r" *(?:- +)*[\w.]+ *")
_DATE = r"(?=.*\d{4})(?:\w+[-/., ]+){2}\d+"
_SWALLOWED = re.compile(
    rf"^ *(?P<line>(?:effective|through|issued): +['\"]?{_DATE}['\"]?|times: +\d+"
    r"|(?:draft|stub|unrounded): +(?:true|false|yes|no)|(?:define|existing|amended):(?= *\n +[\w.]+:))(?: +#.*| *)$",
    re.IGNORECASE | re.MULTILINE,
)


def without_tabs(document: Document) -> str:
    """The text with each tab as a space. A tab in the indentation is an error, since its width is unknown."""
    if "\t" not in document.text:
        return document.text
    for number, line in enumerate(document.lines, 1):
        words = line.lstrip()
        if words and words[0] != "#" and 0 <= line.find("\t") < len(line) - len(words):
            place = Place(document.path, number, line.find("\t") + 1)
            hint = "Use spaces instead, so that it lines up with its neighbours."
            raise Fault("tab-indent", "This line is indented with a tab.", place, hint)
    return "\n".join(line.replace("\t", " ").rstrip() for line in document.lines)


def too_deep(place: Place) -> Fault:
    message = f"This is nested more than {MAX_DEPTH} levels deep, which is the limit."
    return Fault("too-deep", message, place, "Check the brackets and the indentation.")


def too_many_items(place: Place) -> Fault:
    message = f"The lists of this file hold more than {MAX_ITEMS:,} items, the limit for one YAML file."
    return Fault("file-too-large", message, place, "Divide it into several files.")


def alias_or_tag(is_alias: bool, place: Place) -> Fault:
    if is_alias:
        message = "YAML takes a leading & or * for an alias, and aliases are not allowed."
        return Fault("yaml-alias", message, place, "Write the value out in full. Quote words that start with & or *.")
    message = "YAML takes a leading ! for a tag, and tags are not allowed."
    return Fault("yaml-tag", message, place, "Remove the tag. Quote words that start with !.")


def leading_bracket(bracket: str, place: Place) -> Fault:
    taken = "a list" if bracket == "[" else "a set of keys"
    return Fault("needs-quotes", f"YAML takes unquoted words that start with {bracket} for {taken}.", place, QUOTE)


def colon(place: Place) -> Fault:
    return Fault("needs-quotes", "YAML takes a colon in unquoted words for the end of a key.", place, QUOTE)


def swallowed_key(raw: str, place: Place) -> Fault | None:
    """The error for a key indented into a block scalar, where a waiver would silently lose its last day."""
    words = raw.partition("\n")[2].lstrip()
    if not (found := _SWALLOWED.search(raw, len(raw) - len(words) + 1)):
        return None
    start = found.start("line")
    at = Place(place.path, place.line + raw.count("\n", 0, start), start - found.start() + 1)
    message = f"“{found['line']}” is indented as far as the words above it, so it would be read as part of them."
    hint = "Line it up with the keys that it belongs with. If it is part of the words, put the whole value in quotes."
    return Fault("swallowed-key", message, at, hint)


def backslash(place: Place) -> Fault:
    message = "Between double quotes, YAML takes a backslash for the start of an escape."
    return Fault("yaml-syntax", message, place, "Use single quotes, or type the backslash twice.")


def comma_in_braces(words: str, place: Place) -> Fault:
    message = f"Inside {{…}} a comma ends a value, so “{excerpt(words)}” stands alone, with no key."
    hint = "Put words that hold a comma in quotes. Put a colon and a space after a key."
    return Fault("needs-quotes", message, place, hint)


def thousands_comma(figure: str, place: Place) -> Fault:
    message = f"Inside brackets the comma in {figure} would split the figure in two."
    hint = f"Write {figure.replace(',', '')}, or put the item in quotes. For two items, put a space after the comma."
    return Fault("thousands-comma", message, place, hint)


def cut_short(comment: Comment, is_prose: bool) -> Diagnostic | None:
    """The diagnostic for a comment that may be part of the value: always for `#9`, and for any after prose."""
    hint = "To keep it, put the whole value in quotes. If it is a comment, put it on a line of its own above the key."
    message = f"YAML takes # for the start of a comment, so “{excerpt(comment.words)}” is cut off."
    if comment.words.lstrip("#")[:1].strip() or (is_prose and not comment.set_apart):
        return Diagnostic("error", "cut-short", message, comment.place, hint)
    return Diagnostic("warning", "comment-after-words", message, comment.place, hint) if is_prose else None


def excerpt(words: str) -> str:
    line = words[:61].replace("\n", " ")
    return line if len(line) <= 60 else f"{line[:57]}…"


def syntax_fault(error: yaml.MarkedYAMLError, document: Document) -> Fault:
    """The likeliest cause, judged mostly from the source line, since the C and Python parsers' messages differ."""
    problem, context = error.problem or "", error.context or ""
    place = _place(error.problem_mark, document)
    start = _place(error.context_mark, document) if error.context_mark else place
    if "nesting" in problem:  # The C parser, looking ahead, has met its own higher limit first.
        return too_deep(place)
    if "escape" in problem or "hexdecimal" in problem:
        return backslash(start)
    if "quoted scalar" in context:
        return Fault("yaml-syntax", "This quote is never closed.", start, "End the words with the same kind of quote.")
    if "simple key" in context:
        hint = (
            "Put a colon and a space after a key. Indent words that run on from the line above further than their key."
        )
        return Fault(
            "yaml-syntax", "This line is neither a key with its value nor part of the value above.", start, hint
        )
    if "flow" in context:
        return _in_brackets(place, start, document)
    return _on_line(place, document.line(place))


def _place(mark: yaml.Mark | None, document: Document) -> Place:
    return Place(document.path, mark.line + 1, mark.column + 1) if mark else Place(document.path)


def _in_brackets(place: Place, start: Place, document: Document) -> Fault:
    if place.line == start.line and document.line(place)[place.column - 1 :].strip():
        message = "Inside […] or {…}, words that hold a bracket, a brace, a colon or a quote must be in quotes."
        return Fault("needs-quotes", message, place, "Put that item in quotes, and check the commas between items.")
    hint = "Close it. Inside it, put words that hold a #, a bracket, a brace or a colon in quotes."
    return Fault("yaml-syntax", "This bracket is never closed.", start, hint)


def _on_line(place: Place, line: str) -> Fault:
    lead = _LEAD.match(line)
    column, at = lead.end() if lead else 0, place.column - 1
    first, value = line[column : column + 1], place._replace(column=column + 1)
    if line.startswith(("<<<<<<<", "=======", ">>>>>>>")):
        hint = "Keep the right version of these lines, and delete the markers."
        return Fault("yaml-syntax", "This file holds an unfinished merge.", place._replace(column=1), hint)
    if line.startswith("```"):
        hint = "Delete this line, and the one like it at the end."
        return Fault("yaml-syntax", "This is a Markdown fence, copied along with the YAML.", value, hint)
    if first and at >= column:
        if first in "{[" and at > column:
            return leading_bracket(first, value)
        if first in "'\"" and at > column:
            message = "These words start with a quote, so YAML expects them to end where that quote closes."
            return Fault("needs-quotes", message, value, "Write >- after the key and start the words on the next line.")
        if first in "*&!%@`|>?-,]}":
            return Fault("needs-quotes", f"Unquoted words cannot start with {first}.", value, QUOTE)
    if line[at : at + 1] == ":" and not _KEY.fullmatch(line[:at]):
        return colon(place)
    hint = (
        "Line it up with the keys or dashes that it belongs with, and check that the key above has a colon and a space."
        " If it continues words from above that hold a colon or a #, put them in quotes."
    )
    indented = place._replace(column=len(line) - len(line.lstrip()) + 1)
    return Fault("bad-indent", "This line does not fit with the indentation of those above it.", indented, hint)

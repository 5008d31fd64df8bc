"""The marks in a provision's words: `{figures}`, `[[links]]`, footnotes, links out and formatting."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import chain
from typing import Literal, TypeAlias, cast

from rulefold.diagnostics import Diagnostic, Fault
from rulefold.model.words import AsAt, ExternalLink, Figure, Footnote, Link, Run, Styled, Words
from rulefold.source import Text, read_date

Leaf: TypeAlias = str | Figure | Link | AsAt
_Style: TypeAlias = Literal["i", "b", "sub", "sup"]

MAX_DEPTH = 100
MAX_MARKS = 10_000

_OPENING = re.compile(r"[{}\[\n]")
_MARK = re.compile(
    r"""
      (?P<brace>\{\{)
    | (?P<brackets>\{\[\[\})
    | \{(?P<style>(?i:i|b|sub|sup)):
    | \{(?P<note>(?i:note)):
    | \{(?i:url):(?P<url>[^{}|\n]*)\|?
    | \{\ *(?P<figure>\w+\.\w+)\ *\}
    | \{\ *(?P<name>\w+\.\w+)\ +(?i:as\ +at)\ +(?P<day>[^{}\[\]\n]{1,40})\}
    | \[\[(?!\[)(?P<link>(?:[^\[\]\n]|\[[^\[\]\n]*\])*)\]\]
    | (?P<closers>\}+)
    | (?P<paragraph>\n)
    | (?P<stray>\{|\[\[(?!\[))
    """,
    re.VERBOSE,
)
_URL = re.compile(r"(?:https?://[^\s/?#\\]|mailto:\S)\S*", re.IGNORECASE)
_AS_AT = re.compile(r"(?i)(?<=\S)\s+as\s+at\s+(?=.{1,40}$)")
_UNTYPABLE = re.compile(r"[{}| ]")
_BRACES_HINT = (
    "Write {module.name} for a figure, {i:…}, {b:…}, {sub:…} or {sup:…} for formatting, "
    "{note:…} for a footnote, {url:…|…} for a link out, and {{ or }} for a brace itself."
)


def parse_words(text: Text) -> Words:
    """Raises a `Fault` at the first mark that is wrongly typed."""
    value = text.value
    if "{" in value or "}" in value or "[[" in value:
        return _simple_words(text) or _Parser(text).words()
    return Words(tuple((paragraph,) for paragraph in value.split("\n") if paragraph), text.place)


def _simple_words(text: Text) -> Words | None:
    """The commonest case: one paragraph whose only marks are figures and links without words. None for any other."""
    value, done = text.value, 0
    runs: list[Run] = []
    for mark in _marks(value):
        start, link, figure = mark.start(), mark["link"], mark["figure"]
        if not (figure or (link and link.strip() and "|" not in link)) or len(runs) >= MAX_MARKS:
            return None
        place = text.place_at(start)
        runs += value[done:start], Figure(figure, place) if figure else Link(link.strip(), None, place)
        done = mark.end()
    return Words((tuple(filter(None, (*runs, value[done:]))),), text.place)


def as_at(link: Link) -> AsAt | None:
    """The link read as `address as at DAY`, if it has those words. Raises a `Fault` if what follows is no date."""
    if not (found := [*_AS_AT.finditer(link.address)]):
        return None
    day = read_date(Text(link.address[found[-1].end() :], link.place))
    return AsAt(Link(link.address[: found[-1].start()], link.words, link.place), day)


def is_allowed_url(url: str) -> bool:
    """Whether a link out may lead there: a whole http, https or mailto address."""
    return url.isprintable() and _URL.fullmatch(url) is not None


def _marks(typed: str) -> Iterator[re.Match[str]]:
    """A search for one character skips plain words far faster than one for a whole mark."""
    # No mark starts before the first bracket, brace or newline, and `find` reaches that faster still.
    done = len(typed)
    for character in "{[}\n":
        if (found := typed.find(character, 0, done)) >= 0:
            done = found
    while opening := _OPENING.search(typed, done):
        if mark := _MARK.match(typed, opening.start()):
            yield mark
        done = (mark or opening).end()


def check_plain(text: Text, what: str) -> None:
    """For words that are printed just as they are typed. Raises a `Fault` at a mark that would be printed too."""
    for mark in _marks(text.value):
        if mark.lastgroup in ("style", "figure", "link"):
            kind = {"style": "formatting", "figure": "a figure", "link": "a link"}[mark.lastgroup]
            message = f"{what} is plain words, and cannot hold {kind}."
            raise Fault("bad-markup", message, text.place_at(mark.start()), "Type the words out, or put it in `text`.")


def printed_marks(text: Text, what: str) -> Iterator[Diagnostic]:
    """For the same words as `check_plain`: a warning at each footnote, link out or earlier figure."""
    for mark in _marks(text.value):
        if mark.lastgroup in ("note", "url", "day"):
            kind = {"note": "footnote", "url": "link out", "day": "figure"}[mark.lastgroup]
            message = f"{what} is plain words, so this {kind} is printed as it is typed, braces and all."
            yield Diagnostic("warning", "printed-markup", message, text.place_at(mark.start()), "Move it to `text`.")


class _OpenRun:
    """A paragraph, or a mark inside one, that has begun and not yet ended."""

    def __init__(self, style: str = "", offset: int = 0, url: str = "") -> None:
        self.style, self.offset, self.url = style, offset, url
        self.runs: list[Run] = []
        self.open_braces = 0


class _Parser:
    def __init__(self, text: Text) -> None:
        self.text = text
        self.spans = [_OpenRun()]
        self.paragraphs: list[tuple[Run, ...]] = []
        self.marks = 0

    def words(self) -> Words:
        value, done = self.text.value, 0
        for mark in _marks(value):
            self.spans[-1].runs.append(value[done : mark.start()])
            self.take(mark)
            done = mark.end()
        self.spans[-1].runs.append(value[done:])
        self.end_paragraph()
        return Words(tuple(self.paragraphs), self.text.place)

    def take(self, mark: re.Match[str]) -> None:
        span, offset = self.spans[-1], mark.start()
        self.marks += mark.lastgroup in ("link", "figure", "day", "style", "note", "url")
        if self.marks > MAX_MARKS:
            message = f"One piece of text may hold at most {MAX_MARKS:,} figures, links and formatted spans."
            raise Fault("too-large", message, self.text.place_at(offset), "Divide it among several provisions.")
        match mark.lastgroup:
            case "link":
                self.refuse_inside("url", "The words of a link out cannot hold another link.", offset)
                span.runs.append(self.link(mark["link"], offset))
            case "figure":
                span.runs.append(Figure(mark["figure"], self.text.place_at(offset)))
            case "day":
                place = self.text.place_at(offset)
                span.runs.append(AsAt(Figure(mark["name"], place), read_date(Text(mark["day"].strip(), place))))
            case "brace":
                span.runs.append("{")
                span.open_braces += 1
            case "brackets":
                span.runs.append("[[")
            case "style":
                self.begin_style(mark["style"].lower(), offset)
            case "note":
                self.refuse_inside("note", "A footnote cannot hold another footnote.", offset)
                self.refuse_inside("url", "The words of a link out cannot hold a footnote.", offset)
                self.begin_style("note", offset)
            case "url":
                self.refuse_inside("url", "The words of a link out cannot hold another link.", offset)
                self.begin_style("url", offset, self.url(mark["url"].strip(), offset))
            case "closers":
                self.close(offset, mark.end())
            case "paragraph":
                self.end_paragraph()
            case _ if mark[0] == "[[":
                hint = "Write a link as [[Rule 1]] or [[Rule 1|these words]]. For the brackets themselves, write {[[}."
                raise self.fault("This link has no closing ]].", offset, hint)
            case _:
                typed = re.match(r"\{[^{}\n]{0,40}\}|\{", self.text.value[offset : offset + 42])
                if not typed or typed[0] == "{":
                    raise self.fault("This { has no closing }.", offset)
                message, place = f"{typed[0]} is neither a figure nor formatting.", self.text.place_at(offset)
                raise Fault("bad-markup", message, place, _BRACES_HINT, bare_name=typed[0][1:-1].strip())

    def link(self, inside: str, offset: int) -> Link:
        address, bar, words = map(str.strip, inside.partition("|"))
        if not address or (bar and not words):
            hint = "Write a link as [[Rule 1]] or [[Rule 1|these words]]."
            raise self.fault(f"This link has no {'words after the |' if address else 'address'}.", offset, hint)
        if words and re.search("[{}]", words.replace("{{", "").replace("}}", "")):
            hint = "Put formatting around the whole link, and a figure beside it."
            raise self.fault("The words of a link cannot hold a figure or formatting.", offset, hint)
        return Link(address, words.replace("{{", "{").replace("}}", "}") or None, self.text.place_at(offset))

    def url(self, url: str, offset: int) -> str:
        if not is_allowed_url(url):
            message = "A link out needs a whole http, https or mailto address, with no spaces."
            raise self.fault(message, offset, "Write it as {url:https://example.org/page|these words}.")
        return url

    def refuse_inside(self, style: str, message: str, offset: int) -> None:
        if any(span.style == style for span in self.spans):
            raise self.fault(message, offset, f"Close the {{{style}:…}} with }} first.")

    def begin_style(self, style: str, offset: int, url: str = "") -> None:
        if len(self.spans) > MAX_DEPTH:
            message = f"Formatting is nested more than {MAX_DEPTH} levels deep."
            raise Fault("too-deep", message, self.text.place_at(offset), "Close each {i:…} or {b:…} with }.")
        self.spans.append(_OpenRun(style, offset, url))

    def close(self, offset: int, end: int) -> None:
        """In formatting, `}}` ends two levels, unless it answers a `{{` or that would leave a brace over."""
        while offset < end:
            span, depth, left = self.spans[-1], len(self.spans) - 1, end - offset
            if left >= 2 and (not depth or span.open_braces or (left > depth and (left - depth) % 2)):
                span.runs.append("}")
                span.open_braces = max(span.open_braces - 1, 0)
                offset += 2
            elif depth:
                self.spans.pop()
                self.spans[-1].runs.append(self.closed(span))
                offset += 1
            else:
                raise self.fault("This } closes nothing.", offset)

    def closed(self, span: _OpenRun) -> Run:
        runs = _joined(span.runs)
        is_blank = all(isinstance(run, str) and run.isspace() for run in runs)
        if span.style == "url":
            return ExternalLink(span.url, (span.url,) if is_blank else runs)
        if span.style != "note":
            return Styled(cast(_Style, span.style), runs)
        if is_blank:
            raise self.fault("This footnote has no words.", span.offset, "Write it as {note:these words}.")
        return Footnote(runs)

    def end_paragraph(self) -> None:
        span = self.spans.pop()
        if span.style:
            hint = "Close it with } before the end of the paragraph."
            raise self.fault(f"{{{span.style}: is never closed.", span.offset, hint)
        if runs := _joined(span.runs):
            self.paragraphs.append(runs)
        self.spans.append(_OpenRun())

    def fault(self, message: str, offset: int, hint: str = _BRACES_HINT) -> Fault:
        return Fault("bad-markup", message, self.text.place_at(offset), hint)


def _joined(runs: Iterable[Run]) -> tuple[Run, ...]:
    """Neighbouring plain words as one run, so that words which read alike are equal."""
    joined: list[Run] = []
    plain: list[str] = []
    for run in runs:
        if isinstance(run, str):
            plain.append(run)
        else:
            joined += "".join(plain), run
            plain.clear()
    return tuple(filter(None, (*joined, "".join(plain))))


def typed_words(words: Words) -> str:
    """The words as an author would type them, with one newline between paragraphs."""
    return "\n".join("".join(map(_typed, paragraph)) for paragraph in words.paragraphs)


def _typed(run: Run) -> str:
    if isinstance(run, str):
        return run.replace("{", "{{").replace("}", "}}").replace("[[", "{[[}")
    if isinstance(run, Figure):
        return f"{{{run.name}}}"
    if isinstance(run, AsAt):
        if isinstance(run.subject, Figure):
            return f"{{{run.subject.name} as at {run.day}}}"
        run = replace(run.subject, address=f"{run.subject.address} as at {run.day}")
    if isinstance(run, Link):
        return f"[[{run.address}|{_typed(run.words)}]]" if run.words else f"[[{run.address}]]"
    if isinstance(run, ExternalLink):
        opening = "url:" + _UNTYPABLE.sub(lambda found: f"%{ord(found[0]):X}", run.url) + "|"
    else:
        opening = "note:" if isinstance(run, Footnote) else f"{run.style}:"
    return f"{{{opening}{''.join(map(_typed, run.runs))}}}"


def plain_words(
    words: Words, figure: Callable[[str], str] = "{{{}}}".format, earlier: Callable[[str], str] = str
) -> str:
    """What a reader sees, less the footnotes, with one newline between paragraphs.

    `figure` gives what a name shows. `earlier` is given each figure of an earlier day, as it is printed.
    """

    def seen(leaf: Leaf) -> str:
        if isinstance(leaf, str):
            return leaf
        if isinstance(leaf, AsAt):
            return earlier(leaf.printed) if isinstance(leaf.subject, Figure) else leaf.printed
        return figure(leaf.name) if isinstance(leaf, Figure) else leaf.words or leaf.cited

    return "\n".join("".join(map(seen, _leaves(paragraph, False))) for paragraph in words.paragraphs)


def leaves(words: Words, *, in_footnotes: bool = True) -> Iterator[Leaf]:
    """The plain words, figures and links in reading order, inside formatting too."""
    return _leaves(chain.from_iterable(words.paragraphs), in_footnotes)


def _leaves(runs: Iterable[Run], in_footnotes: bool) -> Iterator[Leaf]:
    for run in runs:
        if isinstance(run, Leaf):
            yield run
        elif in_footnotes or not isinstance(run, Footnote):
            yield from _leaves(run.runs, in_footnotes)


def all_runs(words: Words) -> Iterator[Run]:
    """Every run, and every run inside one, in reading order."""
    waiting = [run for paragraph in words.paragraphs for run in paragraph][::-1]
    while waiting:
        yield (run := waiting.pop())
        if not isinstance(run, Leaf):
            waiting += reversed(run.runs)


def footnotes(words: Words) -> list[Words]:
    return [Words((run.runs,), words.place) for run in all_runs(words) if isinstance(run, Footnote)]


def map_leaves(words: Words, change: Callable[[Leaf], Run]) -> Words:
    """The words with each leaf replaced. Plain words that come to stand side by side are joined."""

    def mapped(runs: tuple[Run, ...]) -> tuple[Run, ...]:
        return _joined(change(run) if isinstance(run, Leaf) else replace(run, runs=mapped(run.runs)) for run in runs)

    return Words(tuple(filter(None, map(mapped, words.paragraphs))), words.place)

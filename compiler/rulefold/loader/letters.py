"""Reads a circular's covering letter, addressees, authority and source."""

from typing import TypedDict, cast

from rulefold.diagnostics import Fault
from rulefold.loader.source_file import SourceFile, items, optional_text
from rulefold.model import Words, parse_words
from rulefold.model.markup import is_allowed_url
from rulefold.source import Text


class LetterKeys(TypedDict):
    letter: Words | None
    to: tuple[str, ...]
    authority: str | None
    source: str | None


def read_letter(file: SourceFile) -> LetterKeys:
    """A key with a fault is reported and left out."""
    node = file.top
    letter, source = optional_text(node, "letter"), optional_text(node, "source")
    addressees = cast("tuple[Text, ...]", items(node, "to"))
    for each in addressees:
        file.report_markup(each, "An addressee")
    return LetterKeys(
        letter=file.attempt(parse_words, letter, node.keys["letter"]) if letter else None,
        to=tuple(name for each in addressees for name in each.value.split("\n") if name),
        authority=file.plain(node, "authority", "circular's authority"),
        source=file.attempt(_url, source, node.keys["source"]) if source else None,
    )


def _url(typed: Text) -> str:
    if not (is_allowed_url(typed.value) and typed.value.lower().startswith("http")):
        message = "The source of a circular is the whole http or https address of its official copy, with no spaces."
        raise Fault("bad-source", message, typed.place, "Write it as https://example.org/circular.pdf.")
    return typed.value

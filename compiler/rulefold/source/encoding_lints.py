"""Warns of garbled letters: a file in another encoding, or text that an editor has already misread."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from rulefold.diagnostics import Diagnostic
from rulefold.source.decoding import is_read_as_windows_1252, place_in
from rulefold.source.nodes import Document
from rulefold.source.yaml_errors import excerpt

# The accented letters of French, German, Spanish, Portuguese, Italian, Catalan, Dutch and the Nordic languages.
_ALPHABETS = (
    "àâçéèêëîïôùûüœ",
    "äöüßé",
    "áéíóúñü",
    "áàâãçéêíóôõú",
    "àèéìòù",
    "àçéèíïòóúü",
    "éèëïöü",
    "æøåé",
    "åäöé",
)
_LETTER, _SMALL = r"[^\W\d_ªº¹²³¼½¾]", "[a-zß-öø-ÿ]"
_CAPITAL = "[À-ÖØ-ÞŠŒŽŸ]"
# Sequences that are valid Windows-1252 but do not occur in Western European text.
_OUT_OF_PLACE = re.compile(
    "|".join(
        (
            "[‚ƒˆ˜‹›¤¦¨¬¯¸ðþýÐÞÝšžŠŽŸÿ]",
            f"{_SMALL}{_CAPITAL}",
            f"(?<!{_LETTER})(?![ÀÈÉ]){_CAPITAL}(?!{_LETTER})",
            f"[ÒÔÕÑÊÛ](?=[A-Z]{_SMALL}|\\d)|(?<!{_LETTER})[ÒÔÕÑÛ]|Õ(?!E)|(?<=RM)Ê",
            f"(?<={_LETTER})[†‡‰„•™¡¢£¥§©ª«®°±¶¹²³º»¼½¾¿÷](?={_LETTER})",
            f"(?<={_SMALL}{{2}})[¹³¿¡±£¥¾]|(?<!\\w)[¹³¾†‡‰]{_SMALL}{{2}}|£{_SMALL}{{2}}",
            "(?<=\\d)¡|(?<!\\S)[¥²³](?= \\D)",
            f"œ(?![ui])|õ(?!e)|ã(?![oe])|[ìò](?={_LETTER})|ê(?!{_LETTER})(?<!cê)|ê(?=[dkbgj])|ñ(?![aeiouáéíóú])",
            f"[èÈ](?=[aeiouyk])|(?<!{_LETTER})[èÈ](?!re)(?={_LETTER})|(?<![oOiI])ù",
        )
    )
)

_FOLLOWS = f"[{bytes(range(0x80, 0xC0)).decode('cp1252', 'ignore')}]"
# The bytes of one UTF-8 character, each shown as a character of its own.
_MISREAD_UTF8 = {
    "cp1252": re.compile(
        f"â[€‚„†ˆ‰]{_FOLLOWS}?|ï»¿|Â |(?<![A-Z])Ã |(?:[Â-ß]{_FOLLOWS}|[à-ï]{_FOLLOWS}{{2}}){{2,}}"
        f"|Â{_FOLLOWS}|Ã(?![’”»…]){_FOLLOWS}|[ÄÅ]{_FOLLOWS}(?=[a-z])|(?<=[a-z])[ÄÅ]{_FOLLOWS}"
    ),
    "mac_roman": re.compile("‚[ÄÇàâ][^\0-\x7f]|√[©®™´†°¢§ßó∑±≥∂º]|¬[£ß†∞Ω]"),
}


def garbled_letters(data: bytes, document: Document) -> Iterator[Diagnostic]:
    """At most one warning of each kind, since the whole file needs the same fix."""
    text = document.text
    if text.isascii():
        return
    if is_read_as_windows_1252(data) and (index := _first_not_western(text)) is not None:
        message = f"This file is not in UTF-8. It was read as Windows-1252, which gives “{_word_at(text, index)}”."
        hint = "Open it in the encoding that it was saved in, such as Mac Roman or Windows-1250, and save it as UTF-8."
        yield Diagnostic("warning", "garbled-letters", message, place_in(text, index, document.path), hint)
    elif (index := text.find("\ufffd")) >= 0:
        message = f"“{_word_at(text, index)}” has lost a character: an editor read the text in the wrong encoding."
        hint = "Type the character again, here and wherever else the file has \ufffd."
        yield Diagnostic("warning", "garbled-letters", message, place_in(text, index, document.path), hint)
    for encoding, pattern in _MISREAD_UTF8.items():
        if found := pattern.search(text):
            message = f"“{_word_at(text, found.start())}” looks like UTF-8 that was read in another encoding and saved."
            hint = "Type it again, and look for more in this file."
            with suppress(UnicodeError):
                if (meant := found[0].encode(encoding).decode()).isprintable():
                    hint = f"Type {meant} in place of {found[0]}, and look for more in this file."
            yield Diagnostic("warning", "garbled-letters", message, place_in(text, found.start(), document.path), hint)
            return


def _first_not_western(text: str) -> int | None:
    """The index of the first misplaced sign or capital, or of a word with accents from several languages."""
    if found := _OUT_OF_PLACE.search(text):
        return found.start()
    for word in re.finditer(f"{_LETTER}+", text):
        accented = {letter for letter in word[0].lower() if not letter.isascii() and letter != "µ"}
        if accented and not any(accented.issubset(alphabet) for alphabet in _ALPHABETS):
            return word.start()
    return None


def _word_at(text: str, index: int) -> str:
    before, after = text[max(index - 30, 0) : index], text[index : index + 30]
    return excerpt(re.split(r"\s", before)[-1] + re.split(r"\s", after)[0])

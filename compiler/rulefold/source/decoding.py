"""Detects a file's encoding and normalises its text."""

from __future__ import annotations

import codecs
import re
import unicodedata

from rulefold.diagnostics import Fault, Place
from rulefold.source.files import SourcePath, read_bytes

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_UTF8_LETTERS_OR_QUOTES = re.compile(rb"\xe2[\x80-\x89][\x80-\xbf]|[\xc2\xc3][\xa0-\xbf]|\xc3\x97")
# YAML would take some of these for line breaks that no editor shows.
_ODD_SPACES = re.compile("[\v\f\x85\xa0\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
# Western words have few accented letters in a row, and Windows-1252 leaves five bytes unused.
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{4}|(?:[\xa1-\xff][\xa1-\xfe]){3}")
_PRINTABLE_ASCII = bytes(range(32, 127)) + b"\t\n"
NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SAVE_AGAIN = "Save it from a text editor as plain text in UTF-8."


def read_text(file: SourcePath, path: str) -> str:
    """The text of a file. `path` is its name in messages."""
    return decode(read_bytes(file, path), path)


def decode(data: bytes, path: str) -> str:
    """The text, with plain spaces and newlines. Raises a `Fault` if the bytes are not text."""
    text = _characters(data, path)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.isascii() and not text.encode().translate(None, _PRINTABLE_ASCII):
        return text
    text = plain_characters(text).removesuffix("\x1a")
    if "\0" in text:
        raise _not_text(path)
    if found := NOT_TEXT.search(text):
        message = f"There is a hidden character here (U+{ord(found[0]):04X}) that is not text."
        raise Fault("not-text", message, place_in(text, found.start(), path), "Delete it, or type the line again.")
    return text


def plain_characters(text: str) -> str:
    """The text in NFC, with unusual spaces made plain and invisible characters removed."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _ODD_SPACES.sub(" ", text)))


def is_western(data: bytes) -> bool:
    """Whether bytes that are not UTF-8 can be taken for Windows-1252, and not another script or a mixture."""
    return not (_NOT_WESTERN.search(data) or _UTF8_LETTERS_OR_QUOTES.search(data))


def is_read_as_windows_1252(data: bytes) -> bool:
    """For bytes that `decode` accepts: whether it had to assume their encoding."""
    try:
        data.decode(encoding_of(data))
    except UnicodeDecodeError:
        return True
    return False


def place_in(text: str, index: int, path: str) -> Place:
    return Place(path, text.count("\n", 0, index) + 1, index - text.rfind("\n", 0, index))


def _characters(data: bytes, path: str) -> str:
    encoding = encoding_of(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        if b"\0" in data or not encoding.startswith("utf-8"):
            raise _not_text(path) from None
        # Read as Windows-1252, the part that is UTF-8 would turn silently into other letters.
        if encoding == "utf-8-sig" or _UTF8_LETTERS_OR_QUOTES.search(data):
            before = error.object[: error.start].decode()
            message = "This character was saved in another encoding than the rest of the text."
            place = place_in(before, len(before), path)
            raise Fault("not-text", message, place, "Type it again, and save the file as UTF-8.") from None
    if not is_western(data):
        message = "This file is not in UTF-8, UTF-16 or Windows-1252."
        raise Fault("not-text", message, Place(path), _SAVE_AGAIN)
    return data.decode("cp1252")


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if re.match(rb"(?:[\t\n\r -~]\0){2}", data):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(?:\0[\t\n\r -~]){2}", data) else "utf-8"


def _not_text(path: str) -> Fault:
    return Fault("not-text", "This is not a plain text file.", Place(path), _SAVE_AGAIN)

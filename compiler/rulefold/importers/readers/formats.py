"""Tells what kind of file this is, and what to do about the kinds that are not read."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from rulefold.diagnostics import Fault, Place, Report
from rulefold.importers.blocks import Block
from rulefold.importers.readers.html import read_html
from rulefold.importers.readers.markdown import read_markdown
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.package import MAX_BYTES, SAVE_AS_DOCX, SAVE_AS_TEXT, damaged, open_package, too_large
from rulefold.importers.readers.pdf import read_pdf
from rulefold.importers.readers.text import has_table_rows, read_text
from rulefold.importers.readers.traversal import with_positions
from rulefold.importers.readers.word import read_word
from rulefold.source.decoding import decode, encoding_of, is_read_as_windows_1252
from rulefold.source.encoding_lints import garbled_letters
from rulefold.source.nodes import Document

_OTHER_KINDS = (
    (rb"\s*\{\\rtf", "in Rich Text Format (RTF)", SAVE_AS_DOCX),
    (rb"(?i)MIME-Version:", "a single-file web page or an email", SAVE_AS_DOCX),
    (rb"(?s)\s*<\?xml.*?<(?:office:document|pkg:package|w:wordDocument)", "a document saved as XML", SAVE_AS_DOCX),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*", "a picture", "Ask for the Word file that it was made from."),
)
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_PAGE = re.compile(r"<!doctype\s+html|<(?:html|body|table|meta)[\s>]", re.IGNORECASE)
_MARKDOWN = re.compile(r"^(?:#{1,6} \S.*\n\n|\|? *:?-{3,}:? *\|[-:| ]+$)", re.MULTILINE)
_TABLE_ROW = re.compile(r"<tr[\s>]", re.IGNORECASE)
_CHARSET = re.compile(rb"""<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?\s*([\w.:-]+)""", re.IGNORECASE)
# Browsers read these names as the larger encodings, and pages rely on it.
_SUPERSETS = {"iso8859-1": "cp1252", "gb2312": "gb18030", "shift_jis": "cp932", "euc_kr": "cp949"}


def read_document(
    path: Path, report: Report | None = None, *, keep_changes: bool = False, omissions: Omissions | None = None
) -> tuple[Block, ...]:
    """Raises a `Fault` if it cannot be read. `report` is warned of whatever is left behind, unless `omissions` is.

    Tracked changes are accepted, with a warning. With `keep_changes`, their words get the styles `ins` and `del`.
    In a paragraph's text, a line break is a newline and a tab is a tab. Empty paragraphs are left out.
    """
    omissions = omissions or Omissions(str(path), Report() if report is None else report)
    data = _bytes(path)
    if data.startswith(b"PK\x03\x04"):
        return read_word(open_package(data, str(path)), omissions, keep_changes=keep_changes)
    if re.match(rb"\s*%PDF-", data[:1024]):
        return with_positions(read_pdf(data, omissions))
    return with_positions(_read_characters(data, path, omissions, keep_changes))


def _read_characters(data: bytes, path: Path, omissions: Omissions, keep_changes: bool) -> tuple[Block, ...]:
    """HTML, Markdown or plain text."""
    name = str(path)
    _refuse_other_kinds(data, name)
    if not data.strip():
        raise Fault("unreadable-document", "This file is empty.", Place(name), "Save or download it again.")
    if b"\0" in data and encoding_of(data).startswith("utf-8"):
        if path.suffix.lower() == ".docx":
            raise damaged(name)
        raise Fault("unreadable-document", "This is not a Word, PDF, HTML or text file.", Place(name), SAVE_AS_DOCX)
    data = _as_declared(data, name)
    text = decode(data, name)
    omissions.report.extend(garbled_letters(data, Document(name, text)))
    is_named_markdown = path.suffix.lower() in (".md", ".markdown")
    if _is_html(text) and (not is_named_markdown or re.search(r"(?i)<(?:html|body)[\s>]", text)):
        return read_html(text, omissions, keep_changes=keep_changes)
    if path.suffix.lower() in (".docx", ".doc", ".pdf") and "\t" not in text:
        raise damaged(name)
    if (is_named_markdown or _MARKDOWN.search(text)) and not has_table_rows(text):
        return read_markdown(text, omissions, keep_changes=keep_changes)
    return read_text(_pages(data, name) if b"\f" in data else [text], omissions)


def _pages(data: bytes, name: str) -> list[str]:
    """Split before `decode`, which makes a form feed a space."""
    text = data.decode("cp1252" if is_read_as_windows_1252(data) else encoding_of(data))
    return [decode(page.encode(), name) for page in text.split("\f")]


def _bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        message = f"{path} cannot be read: {error.strerror}."
        raise Fault("unreadable-file", message, None, "Check its name, and who may open it.") from None
    if len(data) > MAX_BYTES:
        raise too_large(str(path))
    return data


def _refuse_other_kinds(data: bytes, name: str) -> None:
    for start, kind, hint in _OTHER_KINDS:
        if re.match(start, data[:4096]):
            raise Fault("unreadable-document", f"This file is {kind}, which cannot be imported.", Place(name), hint)
    if not data.startswith(_OLD_OFFICE):
        return
    if "EncryptedPackage".encode("utf-16-le") in data:
        hint = "In Word, remove the password under File, Info, Protect Document, and save a copy as .docx."
        raise Fault("unreadable-document", "This file is encrypted with a password.", Place(name), hint)
    if "Workbook".encode("utf-16-le") in data and "WordDocument".encode("utf-16-le") not in data:
        raise Fault("unreadable-document", "This file is an Excel workbook.", Place(name), SAVE_AS_TEXT)
    raise Fault("unreadable-document", "This file is in Word's old .doc format.", Place(name), SAVE_AS_DOCX)


def _as_declared(data: bytes, name: str) -> bytes:
    """In UTF-8, if the page names another encoding. An editor may have saved it as UTF-8 and left the name."""
    declared = _CHARSET.search(data, 0, 8192)
    if not declared or encoding_of(data) != "utf-8" or (_is_utf8(data) and b"\x1b" not in data):
        return data
    label = declared[1].decode()
    try:
        encoding = codecs.lookup(label.lower().removeprefix("x-").replace("windows-", "cp")).name
        if encoding.startswith(("utf", "ascii")):
            return data
        return data.decode(_SUPERSETS.get(encoding, encoding)).encode()
    except (LookupError, UnicodeError):
        message = f"This page says that it is in {label}, but cannot be read so."
        raise Fault("not-text", message, Place(name), "Save it again in UTF-8, or as .docx.") from None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _is_html(text: str) -> bool:
    """Cells of tab-separated text may hold tags too, even a table."""
    start = text.lstrip()
    if _PAGE.match(start) or start.startswith(("<?xml", "<!--")):
        return True
    row = _TABLE_ROW.search(text)
    before = text[: row.start()] if row else text
    return bool(row or start.startswith("<")) and not re.search(r"\S *\t", before)

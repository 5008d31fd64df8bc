"""Times `rulefold import --base` on a made-up rulebook, in Word and in PDF, and the import of its next edition."""

import random
import shutil
import textwrap
from collections.abc import Iterator
from pathlib import Path

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from reportlab.pdfgen.canvas import Canvas

from benchmarks.compiling import timed
from benchmarks.large_project import sentence
from benchmarks.report import Row

_SECTIONS_A_PART, _LINES_A_PAGE = 50, 50


def import_rows(root: Path, sections: int, rounds: int) -> Iterator[Row]:
    (root / "rules").mkdir(parents=True)
    (root / "rules/rulefold.yaml").write_text("format: 1\ntitle: Made up\npackage: made_up\n", encoding="utf-8")
    _write_word(root / "book.docx", sections)
    turns = [(_import(root, "book.docx"), timed(root, "check").seconds) for _ in range(rounds)]
    imported, checked = map(min, zip(*turns, strict=True))
    measure, detail = f"`import --base` of {sections:,} sections ÷ `check`", f"{imported:.2f} s"
    yield Row(measure, f"{imported / checked:.1f}×", "at most 3", detail)
    _write_word(root / "next.docx", sections, amended=True)
    found = min(_import_edition(root, "next.docx") for _ in range(rounds))
    measure = "`import --as edition` of its next edition ÷ `import --base`"
    yield Row(measure, f"{found / imported:.1f}×", "at most 2", f"{found:.2f} s")
    pages = _write_pdf(root / "book.pdf", sections // 10)
    seconds = min(_import(root, "book.pdf") for _ in range(rounds))
    yield Row("PDF pages a second", f"{pages / seconds:.1f}", "at least 3", f"{pages} pages in {seconds:.2f} s")


def _import(root: Path, name: str) -> float:
    shutil.rmtree(root / "rules/new", ignore_errors=True)
    return timed(root, "import", "--base", name, "--book", "new", "--from", "2020-01-01").seconds


def _import_edition(root: Path, name: str) -> float:
    shutil.rmtree(root / "rules/new/circulars", ignore_errors=True)
    return timed(root, "import", name, "--as", "edition", "--circular", "1/2021", "--effective", "2021-01-01").seconds


def _paragraphs(sections: int) -> Iterator[tuple[str, str]]:
    """Each with its style in Word."""
    choose = random.Random(0)
    numbers = [f"{101 + at // _SECTIONS_A_PART}.{101 + at % _SECTIONS_A_PART}" for at in range(sections)]
    for at, number in enumerate(numbers):
        if at % _SECTIONS_A_PART == 0:
            yield "Heading1", f"Part {number[:3]} Dealings"
        yield "Heading2", f"{number} Records and accounts"
        for letter in "abc":
            yield "Normal", f"({letter}) {sentence(choose)} {sentence(choose)} See {choose.choice(numbers)}(a)."
        for item in range(1, 5):
            yield "Normal", f"({item}) {sentence(choose)} {sentence(choose)}"
        yield "Normal", f"(d) Paragraph (b) of this section is subject to section 5 of the Act. {sentence(choose)}"


def _amended(paragraphs: Iterator[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """One list in twenty is reworded, loses its last item, or gains a first one that renumbers the rest."""
    choose, fate = random.Random(1), None
    for style, text in paragraphs:
        if text.startswith("(1)"):
            fate = choose.choice(["reword", "delete", "insert"]) if choose.random() < 0.05 else None
            if fate == "insert":
                yield style, f"(1) {sentence(choose)}"
        if not (fate and text[0] == "(" and text[1].isdigit()):
            yield style, text
        elif fate == "insert":
            yield style, f"({int(text[1]) + 1}{text[2:]}"
        elif fate == "reword":
            yield style, f"{text} {sentence(choose)}"
        elif text[1] != "4":
            yield style, text


def _write_word(path: Path, sections: int, *, amended: bool = False) -> None:
    body = "".join(
        f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr><w:r><w:t>{text}</w:t></w:r></w:p>'
        for style, text in (_amended(_paragraphs(sections)) if amended else _paragraphs(sections))
    )
    document = docx.Document()
    document.element.body[:0] = list(parse_xml(f"<w:body {nsdecls('w')}>{body}</w:body>"))
    document.save(str(path))


def _write_pdf(path: Path, sections: int) -> int:
    """Returns the number of pages."""
    lines = [(style, line) for style, text in _paragraphs(sections) for line in (*textwrap.wrap(text, 95), "")]
    canvas, firsts = Canvas(str(path)), range(0, len(lines), _LINES_A_PAGE)
    for page, first in enumerate(firsts, 1):
        canvas.setFont("Helvetica", 8)
        canvas.drawString(72, 810, "Rules of a made-up exchange")
        canvas.drawString(280, 30, f"Page {page}")
        for row, (style, line) in enumerate(lines[first : first + _LINES_A_PAGE]):
            canvas.setFont("Helvetica" if style == "Normal" else "Helvetica-Bold", 10)
            canvas.drawString(72, 760 - 13 * row, line)
        canvas.showPage()
    canvas.save()
    return len(firsts)

"""Tables wider than the screen or the paper, and the head of a printed page."""

import io

import pdfplumber
import pytest
from playwright.sync_api import expect


def table(columns):
    """Figures that cannot be broken, each different."""
    figures = [f"RM1,000,0{number:02}.00" for number in range(columns)]
    headings = [f"Class{number}" for number in range(columns)]
    return figures, f"{{columns: {['Service', *headings]}, rows: [{['Listing', *figures]}]}}"


def printed(page):
    with pdfplumber.open(io.BytesIO(page.pdf(format="A4"))) as pdf:
        return [sheet.extract_text(x_tolerance=1) for sheet in pdf.pages]


@pytest.mark.both_browsers
def test_a_wide_table_counts_its_hidden_columns_and_scrolls_by_keyboard(rules, author, page):
    rules.base(f"label: Rule 1\ntable: {table(5)[1]}")
    rules.run("build")
    page.set_viewport_size({"width": 360, "height": 640})
    for path in ("market/versions/rule-1.html", "market/index.html"):
        author.open(path, at="Rule 1")
        box = page.get_by_role("group", name="Table that scrolls sideways")
        expect(box).to_have_attribute("data-hidden", "Scroll for 4 more columns →")
    box.focus()
    for _ in range(20):
        page.keyboard.press("ArrowRight", delay=20)
    expect(box).to_have_attribute("data-hidden", "← 4 more columns")
    page.set_viewport_size({"width": 1280, "height": 640})
    expect(page.locator("[data-hidden]")).to_have_count(0)


def test_every_column_is_printed_with_its_figure_whole(rules, author, page):
    figures, wide = table(10)
    rules.base("label: Rule 1\ntext: Fees follow.")
    rules.circular(f"- {{insert: {{label: Rule 2, table: {wide}}}, after: Rule 1}}")
    rules.run("build")
    for path in ("market/index.html", "market/circulars/1-2021.html", "market/versions/rule-2.html"):
        author.open(path, at="Rule 2")
        text = " ".join(printed(page))
        assert " ".join(figures) in text and "more column" not in text


def test_a_table_too_wide_for_any_type_stays_on_the_paper(rules, author, page):
    rules.base(f"label: Rule 1\ntable: {table(30)[1]}")
    rules.run("build")
    author.open(at="Rule 1")
    assert "".join(printed(page)).count("R") >= 30
    page.set_viewport_size({"width": 657, "height": 900})
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") <= 657


@pytest.mark.parametrize(
    ("path", "head"),
    [
        ("circulars/r-r-11-of-2007.html", "Circular R/R 11 of 2007 · Rules of Bursa Malaysia Securities"),
        ("readings.html", "Interpretations and caveats · Rules of Bursa Malaysia Securities"),
    ],
)
def test_each_printed_page_has_a_running_head(bursa, page, path, head):
    bursa.open(f"securities/{path}")
    sheets = printed(page)
    assert len(sheets) > 1 and all(sheet.startswith(head) for sheet in sheets)

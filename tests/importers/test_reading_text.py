"""HTML, Markdown and plain text, read into the paragraphs that a person sees."""

import base64
import random
import textwrap

import pytest

from rulefold.diagnostics import Fault, Report
from rulefold.importers.blocks import Paragraph, Piece, SourcePicture
from rulefold.importers.readers import read_document
from word_files import png

PNG = png()


@pytest.fixture
def read(tmp_path):
    def saved(name, text, report=None, encoding="utf-8", **options):
        (tmp_path / name).write_text(text, encoding=encoding)
        return read_document(tmp_path / name, report, **options)

    return saved


def seen(blocks):
    return [
        f"{block.number or ''} {block.text}".strip()
        if isinstance(block, Paragraph)
        else [[" ".join(seen(cell.blocks)) for cell in row.cells] for row in block.rows]
        for block in blocks
    ]


def test_html_formatting_and_layout_from_a_style_sheet(read):
    sheet = ".c1, q {text-decoration: line-through} p.side {text-align: center; break-after: avoid; font-size: 16px}"
    body = "<nav>a</nav><p class=side>b<div style='margin: 0 0 0 .5in; text-indent: -18pt'>c<span class=c1>d</span>"
    entry, side, item = read("a.html", f"<html><style>{sheet} @media print {{p {{display: none}}}}</style>{body}")
    assert entry.in_contents and (side.is_centred, side.keeps_with_next, side.size) == (True, True, 12)
    assert (item.indent, item.first_line, item.pieces[1]) == (720, -360, Piece("d", frozenset({"strike"})))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.html", "<p>Dues<a href=#_ftn1>[1]</a> rise.<div id=ftn1><p>(<a href=#_ftnref1 name=_ftn1>1</a>) Yearly."),
        ("a.html", "<p>Dues<sup><a href=#fn1>1</a></sup> rise.<ol><li id=fn1>Yearly. <a href=#fnref1>↩</a></ol>"),
        ("a.md", "Dues[^a] rise.\n\n[^a]: Yearly.\n"),
    ],
)
def test_a_footnote_joins_its_call(read, name, text):
    (paragraph,) = read(name, text)
    assert paragraph.text == "Dues rise."
    assert [piece.note for piece in paragraph.pieces if piece.note] == [(Piece("Yearly."),)]


def test_a_markdown_note_before_a_colon_and_one_that_nothing_calls(read):
    blocks = read("a.md", "Dues[^1]:\n\n[^1]: Yearly.\n\n[^2]: Spare.\n")
    assert seen(blocks) == ["Dues:", "[^2]: Spare."] and blocks[0].pieces[0].note == (Piece("Yearly."),)


def test_pictures_come_from_the_page_or_its_folder(read, tmp_path):
    (tmp_path / "site").mkdir()
    for name in ("site/a b.png", "outside.png"):
        (tmp_path / name).write_bytes(PNG)
    sources = (f"data:image/png;base64,{base64.b64encode(PNG).decode()}", "a%20b.png", "../outside.png", "gone.png")
    blocks = read("site/a.html", "".join(f'<img alt=Map src="{each}">' for each in sources), report := Report())
    assert blocks == (SourcePicture(PNG, "Map"),) * 2
    assert {found.code for found in report} == {"not-imported"}


def test_quotes_given_by_their_windows_codes(read):
    assert seen(read("a.html", "<p>&#147;Day&#148;")) == ["“Day”"]


def test_html_changes_are_a_warning_or_are_kept(read):
    page = "<p>RM<del style='text-decoration:line-through'>5</del><ins>6</ins>"
    assert seen(read("a.html", page, report := Report())) == ["RM6"]
    assert [found.code for found in report] == ["tracked-changes"]
    assert [each.styles for each in read("a.html", page, keep_changes=True)[0].pieces] == [set(), {"del"}, {"ins"}]


def test_markdown_keeps_numbers_and_words_as_typed(read):
    text = """\
        # Part 1

        3. Members pay under
           the [tariff](https://example.org/t):
           (a) ~~monthly~~ yearly; and
           (b) as paragraph
           (a) says.
        7. Sign as <name>.
        7.

        [Note]: Repealed

            (i) Set in.

        | Item | Fee |
        |---|---|
        | Filing | 5 | late |
        """
    blocks = read("a.md", textwrap.dedent(text), report := Report())
    assert seen(blocks) == [
        "Part 1",
        "3. Members pay under the tariff:",
        "(a) monthly yearly; and",
        "(b) as paragraph (a) says.",
        "7. Sign as <name>.",
        "7.",
        "[Note]: Repealed",
        "(i) Set in.",
        [["Item", "Fee"], ["Filing", "5"]],
    ]
    assert blocks[0].heading_level == 1 and blocks[1].pieces[1].url == "https://example.org/t"
    assert [found.message[-6:] for found in report] == ["“late”"]


def test_markdown_nested_beyond_the_limit_is_refused(read):
    with pytest.raises(Fault, match="too deeply"):
        read("a.md", ">" * 200 + " x")


@pytest.mark.parametrize("gap", ["\n", "\n\n"])
@pytest.mark.parametrize("width", [50, 64, 72, 100])
def test_wrapped_paragraphs_are_joined(read, width, gap):
    chance, paragraphs = random.Random(width), []
    words = ["the", "Member", "pays", "under", "Rule 4", "paragraph (b)", "of", "1.2", "yearly", "Board"]
    for rule in range(1, 20):
        sentence = [" ".join(chance.choices(words, k=chance.randint(3, 40))) for _ in range(3)]
        paragraphs += [f"Rule {rule} Dues", f"{rule}.1 A {sentence[0]}:", f"(a) {sentence[1]};", f"(b) {sentence[2]}."]
    assert seen(read("a.txt", gap.join(textwrap.fill(each, width) for each in paragraphs))) == paragraphs


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_pages_lose_their_running_heads_and_join_up(read, encoding):
    bodies = (
        "Rule 1\n    (a) A member that runs a café shall keep a record of each\n        sale and of the time of the",
        "        sale.\nRule 2",
        "Rule 3\nIt ends.",
    )
    text = "\f".join(f"Quay Rules\n\n{body}\n\nPage {at} of 3\n" for at, body in enumerate(bodies, 1))
    blocks = read("a.txt", text, report := Report(), encoding)
    item = "(a) A member that runs a café shall keep a record of each sale and of the time of the sale."
    assert seen(blocks) == ["Rule 1", item, "Rule 2", "Rule 3", "It ends."]
    assert (blocks[1].indent, blocks[1].first_line, blocks[3].page) == (960, -480, 3)
    assert len(list(report)) == 6


def test_a_tab_after_a_number_makes_no_table(read):
    text = "Rule 1\tFees\n1.1\tThey are:\n\t(a)\tas listed:\nItem\tFee\n1.\tRM5\n1.2\tThey are yearly.\n\tSo are fines."
    blocks = read("a.txt", text)
    assert seen(blocks) == [
        "Rule 1\tFees",
        "1.1\tThey are:",
        "(a)\tas listed:",
        [["Item", "Fee"], ["1.", "RM5"]],
        "1.2\tThey are yearly.",
        "So are fines.",
    ]
    assert blocks[2].indent == 960

"""Whatever a table holds, `import` refuses it or writes a draft that leaves the project sound."""

import zipfile
from html import escape

from hypothesis import example, given
from hypothesis import strategies as st

import word_files as word
from fuzzing import ADDRESSES, MARKS, answers, project, scraps, share, slipped

HEADER = ("Rule No.", "Existing Provisions", "Amended Provisions")
NUMBERS = ["", "Rule 1", "Rule 2", "2", "Rule 2(b)", "Rule 3", "Rule 3", "Rule 6", "Rule 6", "Chapter 1", "Schedule 1"]
SAID = [
    *("No change", "Deleted", "New.", "- None -", "Deleted and replaced with:", "Levy", "FEES", "Rule 7", "(i) one"),
    *(
        "A Dealer pays RM3 under Rule 2.",
        "A Dealer pays RM4 under Rule 3.",
        "A trade is:",
        "(b) a loan.",
        "(c) a gift.",
    ),
    *("(a) Deleted", "(d) a swap.", "Nothing else is.", "1. First"),
]
RATES = [[(each, 1) for each in row.split()] for row in ("Market Rate", "Main RM6", "Bonds RM1", "Growth RM3")]

lines = st.sampled_from(SAID) | scraps([*SAID, *MARKS, *ADDRESSES], 4)
cells = st.tuples(
    st.sampled_from(["", "Market", "Rate", "Main", "RM6", "RM7", "Bonds", "{"]), st.sampled_from([1, 1, 2, 3])
)
grid_rows = st.lists(st.sampled_from(RATES) | st.lists(cells, max_size=3), max_size=4)
grids = st.just(RATES) | grid_rows | grid_rows.map(lambda rows: RATES[:2] + rows)
sides = st.lists(lines | grids, max_size=3)
rows = st.tuples(st.sampled_from(NUMBERS).map(lambda number: [number]), sides, sides)
likely_rows = st.tuples(st.just(["Rule 3"]), st.just([RATES]), st.tuples(grids)) | st.tuples(
    st.just(["Rule 6"]), st.just(["New."]), sides
)
tables = st.lists(rows | likely_rows, min_size=1, max_size=3)


def tabbed(table):
    words = ([" ".join(block for block in side if isinstance(block, str)) for side in row] for row in table)
    return "\n".join(map("\t".join, [HEADER, *words]))


def html(table):
    def grid(rows):
        made = ("".join(f"<td colspan={span}>{words}</td>" for words, span in row) for row in rows)
        return f"<table>{''.join(map('<tr>{}</tr>'.format, made))}</table>"

    def side(blocks):
        return "".join(f"<p>{escape(block)}</p>" if isinstance(block, str) else grid(block) for block in blocks)

    return grid([[(each, 1) for each in HEADER], *([(side(each), 1) for each in row] for row in table)])


def word_xml(table):
    def block(content):
        if isinstance(content, str):
            return word.p(word.run("".join(filter(str.isprintable, content))))
        made = ([word.cell(words, f'<w:gridSpan w:val="{span}"/>') for words, span in row] for row in content)
        return word.table(*(word.row(*row) for row in made))

    return word.table(word.row(*HEADER), *(word.row(*("".join(map(block, side)) for side in row)) for row in table))


def bring_in(rules, file):
    answers(rules, "import", file, "--circular", "7/2021", "--effective", "2021-06-01")
    assert not [found for found in rules.diagnostics(drafts=True) if found.severity == "error"]


TAGS = [
    "<table>",
    "<tr>",
    "<td rowspan=2>",
    "<td rowspan=0>",
    "<ol start=",
    "<li>",
    "<del>",
    "<sup>",
    "&#0;",
    "<![",
    "²",
]


@share(0.1)
@given(tables.map(tabbed))
def test_tab_separated_text(text):
    with project() as rules:
        (rules.root / "a.txt").write_text(text, encoding="utf-8")
        bring_in(rules, "a.txt")


@share(0.1)
@example(html([(["Rule 3"], [RATES], [[[("RM7", 3)]]])]))
@example(html([(["Rule 3"], [RATES], [[[("RM7", 2)]]])]))
@example(html([(["Rule 3"], [[[("RM7", 3)]]], [RATES])]))
@example(html([([""], [], [RATES, "Words after the table.", "(i) one"])]))
@given(tables.map(html).flatmap(lambda page: st.just(page) | slipped(page, TAGS)))
def test_html(page):
    with project() as rules:
        (rules.root / "a.html").write_text(page, encoding="utf-8")
        bring_in(rules, "a.html")


@share(0.05)
@given(tables.map(word_xml), st.data())
def test_word(xml, data):
    with project() as rules:
        with zipfile.ZipFile(word.word_file(rules.root / "sound.docx", xml)) as sound:
            parts = {name: sound.read(name) for name in sound.namelist()}
        body = parts["word/document.xml"].decode()
        parts["word/document.xml"] = data.draw(st.just(body) | slipped(body, ["-1", "²", "9" * 5000, "vMerge"]))
        parts["word/styles.xml"] = f"<w:styles {word.nsdecls('w')}/>"  # The template's take long to read.
        with zipfile.ZipFile(rules.root / "a.docx", "w") as changed:
            for name, content in parts.items():
                changed.writestr(name, content)
        bring_in(rules, "a.docx")
        answers(rules, "import", "--base", "a.docx", "--book", "other")

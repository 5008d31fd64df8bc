"""How labels, styles and indents become an outline."""

import random
import re
from collections import Counter

import pytest

from rulefold.diagnostics import Fault, Place, Report
from rulefold.importers.blocks import Paragraph, Piece, SourceCell, SourceRow, SourceTable
from rulefold.importers.labels import label_of, typed_label
from rulefold.importers.numerals import lettered, roman, spelt
from rulefold.importers.outliner import outline
from rulefold.importers.readers.omissions import Omissions
from rulefold.model.addresses import address_of


def p(text, *styles, **layout):
    return Paragraph((Piece(text, frozenset(styles)),), **layout)


def table(*rows):
    cells = ([SourceCell((p(text),) if text else ()) for text in row] for row in rows)
    return SourceTable(tuple(SourceRow(tuple(row), Place("book")) for row in cells))


def read(blocks, levels=None):
    """A string is split into paragraphs at each bar."""
    blocks = blocks.split("|") if isinstance(blocks, str) else blocks
    omissions = Omissions("book", Report(), warns=False)
    return outline([p(each) if isinstance(each, str) else each for each in blocks], omissions, levels), omissions.items


def shape(node):
    def name(child):
        own = child.label or (child.heading and child.heading.text) or "/".join(child.terms) or "-"
        marks = "*" * child.has_local_numbering + (f"<{child.kind}>" if child.kind else "")
        return own + marks + (f"[{shape(child)}]" if child.children else "")

    return " ".join(map(name, node.children))


def walk(node):
    yield node
    for child in node.children:
        yield from walk(child)


def texts(block):
    if isinstance(block, Paragraph):
        return [block.number or "", block.text]
    return [text for row in block.rows for cell in row.cells for each in cell.blocks for text in texts(each)]


def printed(node):
    own = [text for block in (node.heading, *node.text, node.table) if block for text in texts(block)]
    inner = [text for child in node.children for text in printed(child)]
    return [node.label or "", *own, *inner, *(text for block in node.closing for text in texts(block))]


def addresses(node, around=None, local=None):
    for child in node.children:
        address = address_of(child.label, None, around, local)
        yield address, " ".join(each.text for each in child.text)
        yield from addresses(child, address or around, address if child.has_local_numbering else local)


SHAPES = {
    "hyphens": (
        "310.4 Cargo|310.4-1 Scope|310.4-70 Tanks|310.4-70-1 Vents|310.5 Crew",
        "310.4[310.4-1 310.4-70[310.4-70-1]] 310.5",
    ),
    "a dash": ("1.—(1) Boats moor.|(2) They pay.|2. Crews land.", "1[(1) (2)] 2"),
    "run in": ("Rule 1 Nets|(a) Mending. (1) It is weekly.|(2) It is free.|(b) Dry them.", "Rule 1[(a)[(1) (2)] (b)]"),
    "a list in a sentence": ("Rule 1 Nets|(a) Mend them. (1) Cut; (2) tie.", "Rule 1[(a)]"),
    "several labels": ("Rule 1 Nets|(a) Mend.|(c)(3)(ii) Dry.|(d) Fold.", "Rule 1[(a) (c)[(3)[(ii)]] (d)]"),
    "a label said again": ("Rule 1 Nets|(a)(1) Mend.|(a)(2) Dry.|(b) Fold.", "Rule 1[(a)[(1) (2)] (b)]"),
    "numbers in words": (
        "Part One Boats|By-law 1 Moor.|Part Two Crew|By-law 2 Land.",
        "Part One[By-law 1] Part Two[By-law 2]",
    ),
    "sections in articles": (
        "ARTICLE I Boats|Section 1.01 Moor.|Section 1.02 Pay.|ARTICLE II Crew|Section 2.01 Land.",
        "ARTICLE I[Section 1.01 Section 1.02] ARTICLE II[Section 2.01]",
    ),
    "articles in sections": (
        "Section 1 Boats|Article 1 Moor.|Article 2 Pay.|Section 2 Crew|Article 3 Land.",
        "Section 1[Article 1 Article 2] Section 2[Article 3]",
    ),
    "starting again": (
        "ARTICLE I Boats|Section 1 Moor.|Section 2 Pay.|ARTICLE II Crew|Section 1 Land.",
        "ARTICLE I*[Section 1 Section 2] ARTICLE II*[Section 1]",
    ),
    "only chapters start again": (
        "Part 1 A|Chapter 1 B|1. Moor.|Part 2 C|Chapter 1 D|2. Pay.",
        "Part 1[Chapter 1[1]] Part 2[Chapter 1[2]]",
    ),
    "articles run on through sections": (
        "CHAPTER I A|Section 1 B|Article 1 Moor.|CHAPTER II C|Section 1 D|Article 2 Pay.",
        "CHAPTER I[Section 1[Article 1]] CHAPTER II[Section 1[Article 2]]",
    ),
    "bare numbers": ("Part 1—A|1 Name|It is so.|2 Start|Today.|Part 2—B|3 Dues|Pay.", "Part 1[1 2] Part 2[3]"),
    "letters in a number": ("71. HOURS|71.A. Opening|71.B. Closing|72. DUES", "71[71.A 71.B] 72"),
    "an appendix's letter": ("Rule 1 Go.|Appendix F Forms|Part 1 Use|F-101 Sign.", "Rule 1 Appendix F[Part 1[F-101]]"),
    "a schedule": (
        "PART 1|Boats|1. Moor.|2. Pay.|SCHEDULE 1\tRule 2|DUES|PART 1 Day|1. Ten.|PART 2 Night|2. Six.|SCHEDULE 2",
        "PART 1[1 2] SCHEDULE 1*[PART 1[1] PART 2[2]] SCHEDULE 2",
    ),
    "rules after a list": ("7.1 Boats carry:|1. oars;|2. lamps.|7.2 They moor.|7.3 repealed", "7.1[1. 2.] 7.2 7.3"),
    "decimals under a number": ("1. Boats|1.1 Moor.|1.2 Pay.|2. Crew|2.1 Land.", "1[1.1 1.2] 2[2.1]"),
    "figures": (
        "Rule 1 Dues|1.5 times the rate is due.|30 Days are allowed.|1 March is the day.|Rule 2 applies.",
        "Rule 1",
    ),
    "citations": ("Rule 1 Dues|(a) Pay.|(b) and (c) are spent.|Section 12(b) of the Act applies.", "Rule 1[(a)]"),
    "hundreds": (
        "RULE 100 BOATS|Rule 101 Moor.|Rule 102 Pay.|RULE 200 CREW|Rule 201 Land.|Rule 201-A. Wait.",
        "RULE 100[Rule 101 Rule 102] RULE 200[Rule 201 Rule 201-A]",
    ),
    "a hundredth rule": ("Rule 100 Boats|They moor.|Rule 101 Crew|They land.", "Rule 100 Rule 101"),
    "alternates": (
        "7.1 Hire|(a) Pay.|(b) Go.|Alternate I. For tugs:|(c) Tow.|ALTERNATE II (MAY 2020)|(a) Sail.|7.2 Sale|(a) Buy.",
        "7.1[(a) (b) Alternate I[(c)] ALTERNATE II[(a)]] 7.2[(a)]",
    ),
    "a series within itself": (
        "Rule 1 A|(a) b:|(1) c:|(i) d:|(A) e:|(1) f;|(2) g.|(B) h.|(2) i.",
        "Rule 1[(a)[(1)[(i)[(A)[(1) (2)] (B)]] (2)]]",
    ),
    "an extract": (
        "Rule 9 Dues|* * * * *|(h) Pay:|* * *|(iv) late;|(v) early.|* * *|(k) Go.",
        "Rule 9[(h)[(iv) (v)] (k)]",
    ),
    "an extract from the middle": ("(c) Pay:|(2) late;|(3) early.|(d) Go.", "(c)[(2) (3)] (d)"),
    "a quotation": ("1. After rule 1 of the Old Rules insert—|“2. Boats moor—|(a) here.”.|2. Crews land.", "1 2"),
    "a quotation with no marks": (
        "1.—(1) After rule 7 insert—|7A. Boats moor—|(a) here;|(b) there.|(2) Omit rule 8.|2. Crews land.",
        "1[(1) (2)] 2",
    ),
    "no quotation": ("Rule 1 Forms|On form 2 the master shall insert:|(a) a name;|(b) a date.", "Rule 1[(a) (b)]"),
    "guidance": (
        "1 BOATS|1.1 Moor.|Guidance|1. Use a rope.|2. Or two.|1.2 Pay.|Note: Cash will do.|1.3 Go.|Example 1|A sails.",
        "1[1.1[Guidance<guidance>[1. 2.]] 1.2[-<note>] 1.3[Example 1<example>]]",
    ),
    "terms": (
        "1.—(1) Here—|“boat” or “vessel” means—|(a) a barge;|(b) a tug;|“quay”, for a boat, includes a pier.|(2) Go.",
        "1[(1)[boat/vessel[(a) (b)] quay] (2)]",
    ),
    "a label in a table": (
        ["Rule 1 Dues", "(a) They are:", table(["(i) by day", "$4"]), "(ii) by night, nil.", "(b) Pay."],
        "Rule 1[(a)[(i) (ii)] (b)]",
    ),
    "numbers down a table": (
        [table(["1.1", "", "Boats moor."], ["", "(a)", "by day;"], ["1.2", "G", "Use a rope."])],
        "1.1[(a)] 1.2<guidance>",
    ),
    "a table of figures": (["Rule 1 Dues", table(["1.", "40"], ["2.", "55"])], "Rule 1"),
    "headings over groups": (
        [p("Boats", "b"), "1. Moor.", "2. Pay.", p("Crew", "b"), "3. Land.", "4. Rest."],
        "Boats[1 2] Crew[3 4]",
    ),
    "sizes": (
        [
            p(text, size=size)
            for text, size in [("Boats", 16), ("Mooring", 13), ("Boats moor at the quay by day.", 10)] * 2
        ],
        "Boats[Mooring] Boats[Mooring]",
    ),
    "indents": (
        [
            "Rule 1 A",
            p("(h) b.", indent=400),
            p("(i) c.", indent=800),
            "Rule 2 D",
            p("(h) e.", indent=400),
            p("(i) f.", indent=400),
        ],
        "Rule 1[(h)[(i)]] Rule 2[(h) (i)]",
    ),
}


@pytest.mark.parametrize(("blocks", "expected"), SHAPES.values(), ids=SHAPES)
def test_shape(blocks, expected):
    assert shape(read(blocks)[0]) == expected


def test_a_heading_above_a_rule_is_its_heading():
    root, _ = read("Port Rules|PART 1|Boats|Mooring|1. Boats moor.|Dues|2.—(1) They pay.|(2) Cash will do.")
    assert [each.text for each in root.text] == ["Port Rules"]
    headings = [(node.label, node.heading.text) for node in walk(root) if node.heading]
    assert headings == [("PART 1", "Boats"), ("1", "Mooring"), ("2", "Dues")]


BODY = ["Rule 1 Mooring", "Boats moor.", "Rule 2 Dues", "They pay.", "Rule 3 Crew", "Crews land."]


@pytest.mark.parametrize(
    "contents",
    [
        ["Rule 1 Mooring", "Rule 2 Dues", "Rule 3 Crew"],
        ["Contents", "Rule 1 Mooring\t1", "Rule 2 Dues\t1", "Rule 3 Crew\t2"],
        ["Mooring ..... 1", "Dues ..... 1", "Crew ..... 2"],
        [p("Rule 2 Dues", style="toc entry")],
        [table(["Rule 1", "Mooring", "1"], ["Rule 2", "Dues", "1"], ["Rule 3", "Crew", "2"])],
    ],
)
def test_a_contents_list_is_left_out_and_reported(contents):
    root, (omission,) = read(["Part 1 Port", *contents, *BODY])
    assert [text for text in printed(root) if text] == [
        text for text in printed(read(["Part 1 Port", *BODY])[0]) if text
    ]
    assert "Dues" in omission.words


def test_rules_that_are_merely_repeated_are_no_contents_list():
    root, omissions = read("Part 1 A|Rule 1 Reserved|Rule 2 Reserved|Part 2 B|Rule 1 Reserved|Rule 2 Reserved")
    assert (shape(root), omissions) == ("Part 1*[Rule 1 Rule 2] Part 2*[Rule 1 Rule 2]", [])


def test_gaps_and_repeats_are_doubts_and_the_numbers_stay():
    root, _ = read("Rule 1 Dues|(a) Pay.|(b) Go.|(b) Stay.|(e) Rest.")
    first, second, repeat, gap = root.children[0].children
    assert (first.doubts, second.doubts, repeat.label, gap.label) == ([], [], "(b)", "(e)")
    assert "repeats" in repeat.doubts[0].reason
    assert "skips" in gap.doubts[0].reason


def test_a_footnote_on_a_label_and_a_link_are_kept():
    note = (Piece("Made in May."),)
    root, _ = read([Paragraph((Piece("1.1", note=note), Piece(" Boats "), Piece("moor.", url="https://example.org")))])
    assert root.children[0].text[0].pieces == (
        Piece("", note=note),
        Piece("Boats "),
        Piece("moor.", url="https://example.org"),
    )


def test_levels_overrule_inference():
    text = "Standard 1 Boats|(a) Moor.|(1) By day.|(a) Here."
    assert shape(read(text, "Standard 1, (1), (a)")[0]) == "Standard 1[(a) (1)[(a)]]"
    with pytest.raises(Fault, match="“boats” in --levels"):
        read(text, "Part 1, boats")


FORMS = {
    "Part 1": lambda n, _: f"Part {n}",
    "Part One": lambda n, _: f"Part {spelt(n).title()}",
    "ARTICLE I": lambda n, _: f"ARTICLE {roman(n).upper()}",
    "Section 1": lambda n, _: f"Section {n}",
    "Rule 1": lambda n, _: f"Rule {n}",
    "1.1": lambda n, above: ".".join(map(str, (*above, n))),
    "1.1-1": lambda n, above: f"{above[0]}.{above[1]}-{n}",
    "(1)": lambda n, _: f"({n})",
    "(a)": lambda n, _: f"({lettered(n)})",
    "(A)": lambda n, _: f"({lettered(n).upper()})",
    "(i)": lambda n, _: f"({roman(n)})",
}
SCHEMES = [
    "Part 1, 1.1, (a), (i)",
    "Part One, 1.1, 1.1, (1), (a)",
    "ARTICLE I, Section 1, (a), (1)",
    "Rule 1, (a), (1), (i), (A)",
    "Part 1, 1.1, 1.1-1, (a)",
]


def generated(chance, forms, above=(), around=""):
    """Each provision's paragraph, with its address and its words."""
    for n in range(1, chance.choice([2, 2, 3, 4, 10 if len(forms) < 3 else 2]) + 1):
        label = FORMS[forms[0]](n, above)
        address = around + label if label[0] == "(" else f"{around} / {label}" if label[0] == "S" else label
        has_children = len(forms) > 1 and (not above or chance.random() < 0.5)
        words = f"Boat w{chance.randrange(10**9)} moors" + (":" if has_children else ".")
        yield f"{label} {words}", address, words
        if has_children:
            yield from generated(chance, forms[1:], (*above, n), address)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_generated_book_comes_back_with_its_addresses(scheme):
    for seed in range(15):
        book = list(generated(random.Random(seed), scheme.split(", ")))
        root, _ = read([text for text, _, _ in book])
        assert list(addresses(root)) == [(address, words) for _, address, words in book], seed


OPENINGS = [
    *(
        "",
        "",
        "(a) ",
        "(b)\t",
        "(i) ",
        "(ii)",
        "(1) ",
        "(2) ",
        "1. ",
        "2. ",
        "1.—(1) ",
        "1.1 ",
        "1.2\t",
        "3.4-70 ",
        "7 ",
    ),
    *(
        "Part 1 ",
        "PART TWO ",
        "Rule 2 ",
        "Schedule 1 ",
        "(c)(3)(ii) ",
        "(d) Nets. (1) ",
        "“",
        "“boat” means ",
        "Note: ",
    ),
]
ENDINGS = ["", "", ".", ":", "; and", " after rule 2 insert—", "”.", "\t4"]


def random_block(chance, count):
    text = chance.choice(OPENINGS) + f"{chance.choice('Ww')}{next(count)}x" + chance.choice(ENDINGS)
    if chance.random() < 0.15:
        text = chance.choice(["Guidance", "Contents", "PART 1", "Rule 2", "* * *", "(e)", "SCHEDULE"])
    if chance.random() < 0.07:
        return table(*([chance.choice(OPENINGS).strip(), f"W{next(count)}x."] for _ in range(chance.randint(1, 3))))
    layout = {"heading_level": [1, 2], "indent": [0, 700, 1400], "number": ["•", "1.", "(f)", "§§"], "size": [9, 14]}
    chosen = {name: chance.choice(values) for name, values in layout.items() if chance.random() < 0.15}
    return p(text, *["b"] * (chance.random() < 0.15), **chosen)


def test_no_word_is_lost_or_invented_and_the_order_is_kept():
    for seed in range(400):
        chance, count = random.Random(seed), iter(range(10**6))
        blocks = [random_block(chance, count) for _ in range(chance.randint(0, 30))]
        root, omissions = read(blocks)
        source = " ".join(text for block in blocks for text in texts(block))
        kept, left = " ".join(printed(root)), " ".join(each.words for each in omissions)
        ours, theirs = (Counter(re.findall(r"\w+", text)) for text in (f"{kept} {left}", source))
        said_again = {word for node in walk(root) if node.children for word in re.findall(r"\w+", node.label or "")}
        assert not ours - theirs, seed
        assert set(theirs - ours) <= said_again, seed
        order = [int(number) for number in re.findall(r"(\d+)x", kept)]
        assert order == sorted(order), seed


def test_any_text_is_a_label_or_is_not():
    chance = random.Random(1)
    parts = [*"()().-–— \t§aiAIXx019²٣İſ", "Part ", "Rule ", "One", "SCHEDULE", "ſection ", "fırst schedule"]
    for _ in range(20_000):
        text = "".join(chance.choices(parts, k=chance.randint(1, 7)))
        assert label_of(text).readings
        if found := typed_label(text):
            assert re.findall(r"\w", found.label.text) == re.findall(r"\w", text[: found.end])


def test_nesting_stops_at_a_limit():
    root, _ = read([p(f"Boats {depth}", heading_level=depth) for depth in range(1, 60)])
    assert len(list(walk(root))) == 60
    assert shape(root).count("[") < 30


def test_indents_keep_a_list_inside_its_own_series():
    blocks = ["Rule 1 Hire", p("(1)(i) Use a form.", indent=720)]
    for letter in "ABCDEF":
        blocks += [p(f"({letter}) Use it if:", indent=2160), p("(1) it is late.", indent=2880)]
    assert shape(read(blocks)[0]) == "Rule 1[(1)[(i)[" + " ".join(f"({each})[(1)]" for each in "ABCDEF") + "]]]"


@pytest.mark.parametrize(
    "lead", ["(a) Definition. ", "(1) In this rule, ", "(1) For the purposes of this Part, the term "]
)
def test_a_definition_after_opening_words(lead):
    root, _ = read(["Rule 1 Hire", f"{lead}“tug” means a boat that tows."])
    assert [node.terms for node in walk(root) if node.terms] == [("tug",)]


def test_a_division_on_the_cover_does_not_hold_the_book():
    parts = [p(f"Part {number} Boats", heading_level=1) for number in (1, 2)]
    assert shape(read(["TITLE 33 - HARBOURS", "Volume I", *parts])[0]) == "Part 1 Part 2"

"""Nearly right input: scraps of each notation, and sound files with slips made in them."""

import json
import re
import tempfile
from contextlib import chdir, contextmanager
from pathlib import Path

from click.testing import CliRunner
from hypothesis import settings
from hypothesis import strategies as st

from kit import Rules
from rulefold.cli import main

ODD = [
    *" \t\n\"'“”\\{}[]()|:#,.-–−%/&<>*!?_",
    "\xa0",
    "\u2028",
    "\x85",
    "\x0b",
    "²",
    "٣",
    "①",
    "½",
    "İ",
    "ß",
    "😀",
    "ſ",
]
FIGURES = [
    *("0", "1", "2", "007", "-1", "1.5", ".5", "1.", "1e5", "1,000", "1,00", "30%", "1/3", "1/0", "9" * 100, "9" * 101),
    *("RM", "RM2", "RM0", "USD3", "5 sen", "2 grams", " per ", "gram", "10 minutes", "RM2 per gram", "none", "unknown"),
    *("2021-02-01", "2021-02-30", "0000-01-01", "9999-12-31", "2021-03", "2021-13", "12:30", "24:00", "1:02:60"),
]
DATES = [*FIGURES, "1st", "28", "04", "2006", "April", "sept", "Mon", " of ", " day", "T00:00", "20060428", "9999"]
BANDS = [*FIGURES, "any", "below ", "up to ", "above ", " to ", " to below ", " and above"]
TYPES = [
    *(
        "list of ",
        "optional ",
        "one of ",
        "row of ",
        "column of ",
        "same as ",
        "a, b",
        "fees.rates",
        "fees.due.n",
        "due",
    ),
    *("number", "integer", "money", "date", "month", "time", "text", "boolean", "MYR", "RM", "sen", " per ", "gram"),
]
MARKS = ["{i:", "{B:", "{sub:", "}", "{{", "}}", "[[", "]]", "{[[}", "Rule 1", "Rule 2(a)", "{fees.levy}", "{fees.due}"]
ADDRESSES = ["Rule ", "Rule 1", "Rule 2", "Rule 3", "Chapter 1", "1", "2.1", "A", "(a)", "(i)", "a.", " / ", "Levy"]
NAMES = ["n", "price", "cap", "prices", "day", "on", "levy", "rates", "true", "none", '"Main"', '"exchange"', "[]", "k"]
OPERATORS = ["+", "-", "×", "/", "=", "!=", "<", "≥", "and", "or", "in", "not in", ".."]
WORDS = [*DATES, *BANDS, *TYPES, *MARKS, *ADDRESSES, *NAMES, "deleted", "not applicable", "money", "yes"]


def share(part):
    """For a slow test: a part of the examples that the profile in use asks for."""
    return settings(max_examples=max(int(settings().max_examples * part), 1))


def scraps(words, most=7):
    word = st.sampled_from(words)
    any_scrap = st.one_of(word, word.map(" {} ".format), st.sampled_from(ODD), st.characters(codec="utf-8"))
    return st.lists(word, min_size=1, max_size=3).map("".join) | st.lists(any_scrap, max_size=most).map("".join)


def formulas():
    """Most of them parse, and few are well typed. `formulas.Writer` writes those."""
    from rulefold.typecheck.builtins import FUNCTIONS

    def built_from(inner):
        listed = st.lists(inner, min_size=1, max_size=3).map(", ".join)
        return st.one_of(
            st.builds("({} {} {})".format, inner, st.sampled_from(OPERATORS), inner),
            st.builds("{}({})".format, st.sampled_from([*FUNCTIONS, "lookup", "due"]), listed),
            st.builds("(if {} then {} else {})".format, st.sampled_from(["cap = none", "n > 1"]) | inner, inner, inner),
            st.builds("({} for k in {})".format, inner, st.just("prices") | inner),
            st.builds(str.format, st.sampled_from(["[{}]", "-{}", "(not {})", "({}).a", "{}"]), listed),
        )

    atoms = st.sampled_from(
        [*NAMES, "0", "3", "1.5", "RM2", "RM0", "12:30", "2021-03", "5 minutes", 'undetermined("x")']
    )
    return st.recursive(atoms, built_from, max_leaves=5)


@st.composite
def slipped(draw, text, words):
    """The text with a few words or lines dropped, doubled, moved or replaced."""
    choose = draw(st.randoms(use_true_random=True))
    for _ in range(draw(st.integers(1, 3))):
        by_line = choose.random() < 0.3
        pieces = (text.splitlines(keepends=True) if by_line else re.findall(r"[\w./]+|\s+|.", text)) or [""]
        at, other = choose.randrange(len(pieces)), choose.choice(pieces)
        new = f"  {pieces[at]}" if by_line else draw(scraps(words, 3))
        pieces[at] = choose.choice(["", pieces[at] * 2, other, pieces[at] + other, new])
        text = "".join(pieces)
    return text


@st.composite
def reshaped(draw, data):
    """YAML that still parses, with one of its values dropped, replaced or taken from elsewhere."""
    choose, data = draw(st.randoms(use_true_random=True)), json.loads(json.dumps(data))
    spots = list(_spots(data))
    (holder, key), (source, its_key) = choose.choice(spots), choose.choice(spots)
    alike = [each[name] for each, name in spots if name == key]
    borrowed = json.loads(json.dumps(choose.choice([source[its_key], choose.choice(alike)])))
    slip = choose.randrange(6)
    if slip == 0:
        del holder[key]
    elif slip == 1 and isinstance(holder, list):
        holder.insert(key, borrowed)
    elif slip == 1:
        holder[str(its_key)] = json.loads(json.dumps(source[its_key]))
    else:
        holder[key] = borrowed if slip == 2 else choose.choice(["", [], {}]) if slip == 3 else draw(scraps(WORDS, 3))
    return json.dumps(data, ensure_ascii=False, indent=1)


def _spots(data):
    for key in data if isinstance(data, dict) else range(len(data)) if isinstance(data, list) else ():
        yield data, key
        yield from _spots(data[key])


FILES = {
    "calendars/exchange.yaml": """
from: 2020-01-01
through: 2022-12-31
weekend: [Saturday, Sunday]
holidays: {2021-01-01: New Year}
""",
    "market/base/1.yaml": """
label: Chapter 1
provisions:
  - label: Rule 1
    heading: Levy
    text: A {i:Broker} pays {fees.levy} under [[Rule 2]].
    define:
      fees.levy: RM2.00
      fees.due:
        given: {n: integer, price: {type: MYR, default: 5}, market: optional row of rates}
        require: n ≥ 0
        formula: if market = none then full else full + lookup(rates, market)
        where: {full: "n × levy + lookup(steps, price)"}
  - label: Rule 2
    text: "A trade is:"
    provisions:
      - {label: (a), text: a sale; or}
      - {label: (b), text: a loan.}
    closing: Nothing else is.
  - label: Rule 3
    table: {name: fees.rates, columns: [Market, Rate], rows: [[Main, RM5], [Growth, RM3]]}
  - label: Rule 4
    table: {name: fees.steps, columns: [Price, Step], rows: [[below RM1, 1 sen], [RM1 and above, 5 sen]]}
""",
    "market/circulars/1.yaml": """
circular: 1/2021
title: Changes
issued: 2021-01-04
effective: 2021-02-01
changes:
  - amend: Rule 1
    existing: {define: {fees.levy: RM2}}
    amended: {define: {fees.levy: RM3}}
  - {substitute: Broker, with: Dealer, in: Chapter 1, times: 1}
  - {insert: {label: (c), text: a gift.}, after: Rule 2(b)}
  - delete: Rule 2(a)
  - {move: Rule 4, to: Rule 5}
  - {amend_cell: Rule 3, row: Main, column: Rate, existing: RM5, amended: RM6}
  - {insert_row: Rule 3, row: [Bonds, RM1], after: Main}
  - {override: fees.levy, value: RM0, reason: Relief., through: 2021-02-28}
""",
    "market/examples/fees.yaml": """
- {name: Two trades, on: 2020-06-01, call: fees.due, given: {n: 2, market: Main}, expect: RM9.05}
""",
}


@contextmanager
def project():
    """A sound project, afresh for each example."""
    with tempfile.TemporaryDirectory() as folder:
        rules = Rules(Path(folder))
        for path, text in FILES.items():
            rules.write(path, text)
        yield rules


def answers(rules, *arguments):
    """Whether the command gave a result. If it gave none, it must have said why."""
    with chdir(rules.root):
        done = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert done.exit_code == 0 or done.stderr.strip()
    assert "compiler-fault" not in done.stderr, done.stderr
    return done.exit_code == 0

"""The browser repeats several things that the compiler does. It must give the same answers."""

import random
import sys
import unicodedata
from datetime import date
from itertools import combinations, groupby
from pathlib import Path

import keyed_book
from rulefold.backends.html.outline import Outline
from rulefold.compare import Reader, differences, redline
from rulefold.compare.interim import interim_changes
from rulefold.diagnostics import Report
from rulefold.model.addresses import address_key, split_number
from rulefold.pipeline import compile_rules
from rulefold.redline import bracketed, word_diff

SAMPLE = "the the of a fee Member's RM 50 RM50 1,000.50 -5 −RM2 30% (a) . . ; , 12:30 e\u0301 規則 𝒳 ² x-y _ \ufeff"
WORDS = SAMPLE.split(" ")
SPACES = [" "] * 6 + ["", "\n", "  ", "\u00a0", "\x1c"]
INTERIM = """async ([since, on]) => {
    const differing = Redline.differences([Store.BOOK], since, on);
    return (await Store.loadFamily([Store.BOOK]))
        .flatMap(key => Histories.interim(key, Histories.events(Store.BOOK, [key]), since, on, differing.has(key)))
        .map(each => `${each.on} ${each.cause.circular}`);
}"""
REDLINES = (
    """([keys, since, on]) => keys.map(key => Redline.content(Store.edition(key, since), Store.edition(key, on)))"""
)

BEFORE = """
    label: Part 1
    provisions:
      - label: Rule 1
        heading: Old fees
        text: Pay in {b:cash} today.
        table:
          columns: [Service, {key: a, heading: Member, group: Local}, Guest]
          rows: [[Listing, RM10, RM20], [Search, RM30, RM40]]
        closing: Nothing else will do.
        define:
          fees.total:
            given: {lots: {type: integer, means: lots bought}}
            formula: lots * RM2
            interpretation: Odd lots count.
      - {label: Rule 2, text: "The levy is {fees.levy}.", define: {fees.levy: RM5}}
"""
CHANGES = """
    - amend: Rule 1
      amended:
        heading: New fees
        text: Pay in {i:gold} today.
        table:
          columns: [Service, {key: a, heading: Broker, group: Foreign}, Visitor]
          rows: [[Listing, RM15, RM50], [Copy, RM60, RM70]]
        closing: Nothing less will do.
        define:
          fees.total:
            given: {lots: {type: integer, means: lots sold}}
            formula: lots * RM3
            interpretation: Whole lots count.
    - {move: Rule 1, to: Rule 3, after: Rule 2, stub: false}
    - {override: fees.levy, value: RM0, reason: A flood., through: 2021-02-28}
"""


def books(folder):
    return [program.folded for program in compile_rules(folder, Report()).programs]


def pair_of_texts(rng):
    old = [rng.choice(WORDS) + rng.choice(SPACES) for _ in range(rng.choice([0, 3, 12, 40, 200]))]
    new = list(old)
    for _ in range(rng.randrange(8)):
        start = rng.randint(0, len(new))
        new[start : start + rng.randrange(5)] = [word + " " for word in rng.choices(WORDS, k=rng.randrange(5))]
    return ["".join(old), "".join(new)]


def test_word_diffs_agree(visitor, page):
    rng = random.Random(1)
    pairs = [pair_of_texts(rng) for _ in range(1500)]
    visitor.open()
    found = page.evaluate("pairs => pairs.map(p => Words.diff(...p).map(s => s.mark + ' ' + s.text).join('|'))", pairs)
    assert found == ["|".join(f"{each.mark} {each.text}" for each in word_diff(*pair)) for pair in pairs]


def test_address_keys_agree(visitor, page):
    rng = random.Random(1)
    letters = [chr(code) for code in range(sys.maxunicode) if unicodedata.category(chr(code)) not in ("Cn", "Co", "Cs")]
    typed = ["".join(letters[start : start + 200]) for start in range(0, len(letters), 200)]
    typed += ["".join(rng.choices("aΣ /(\"'“’–\u00ad", k=rng.randrange(12))) for _ in range(2000)]
    visitor.open()
    assert page.evaluate("all => all.map(Addresses.key)", typed) == list(map(address_key, typed))
    keys = [address_key("".join(rng.choices("r§.19٣/(a😀", k=rng.randrange(8)))) for _ in range(2000)]
    assert page.evaluate("all => all.map(Addresses.split)", keys) == [list(split_number(key)) for key in keys]


def test_addresses_lead_to_the_same_provisions(visitor, page, market):
    (folded,) = books(market.folder)
    keys = Outline(Reader(folded)).keys
    typed = [*folded.addresses(), "RULE5/“buy/sell”", "rule 6 / 'member's strasse'", "Rule 5 / Buy/Sell", "Rule 99"]
    asked = [[address, day] for address in typed for day in ("2020-01-01", "2021-02-01", "2022-01-31", "2022-02-01")]
    visitor.open()
    found = page.evaluate("asked => Promise.all(asked.map(each => Addresses.find(...each)))", asked)
    assert found == [keys.get(folded.find(address, date.fromisoformat(day))) for address, day in asked]


def parts(content):
    """Each part of a redline, from Python or from the browser, as a string with its marks in brackets."""

    def get(record, name):
        return record.get(name) if isinstance(record, dict) else getattr(record, name)

    def show(spans):
        runs = groupby(spans, lambda span: get(span, "mark") or "same")
        return "".join(bracketed("".join(get(span, "text") for span in run), mark) for mark, run in runs)

    def fields(record, *names):
        return [show(get(record, name)) for name in names]

    found = {name: show(get(content, name)) for name in ("address", "label", "heading", "text", "closing")}
    if table := get(content, "table"):
        found["table"] = show(get(table, "name"))
        found["columns"] = [fields(column, "group", "heading") for column in get(table, "columns")]
        found["rows"] = [[*fields(row, "group"), *map(show, get(row, "cells"))] for row in get(table, "rows")]
    # The browser also keeps the formulas that did not change, and the circulars' caveats, to show them unmarked.
    formulas = [fields(each, "listing", "inputs", "interpretation") for each in get(content, "formulas")]
    found["formulas"] = [each for each in formulas if "[-" in str(each) or "{+" in str(each)]
    notices = [each for each in get(content, "notices") if get(each, "kind") in ("override", "temporary")]
    return found | {"notices": [show(get(each, "words")) for each in notices]}


def both_redlines(visitor, reader, keys, provisions, since, on):
    """The parts of each provision's redline, once it is certain that Python and the browser agree on them."""
    contents = (
        [edition and edition.content for edition in (reader.at(p, since), reader.at(p, on))] for p in provisions
    )
    ours = [parts(redline(old, new)) for old, new in contents]
    theirs = visitor.page.evaluate(REDLINES, [[keys[each] for each in provisions], str(since), str(on)])
    assert list(map(parts, theirs)) == ours
    return ours


def test_both_strike_out_the_old_and_insert_the_new_in_every_part(rules, author):
    rules.base(BEFORE)
    rules.circular(CHANGES, "1/2021", issued="2021-01-04", effective="2021-02-01")
    rules.run("build")
    author.open(view="all")
    (folded,) = books(rules.folder)
    reader, before, during, after = Reader(folded), date(2021, 1, 31), date(2021, 2, 1), date(2021, 3, 1)
    keys, provisions = Outline(reader).keys, [folded.find(address, before) for address in ("Rule 1", "Rule 2")]

    fees, levy = both_redlines(author, reader, keys, provisions, before, during)
    assert fees["address"] == fees["label"] == "[-Rule 1-]{+Rule 3+}"
    assert fees["heading"] == "[-Old-]{+New+} fees"
    assert fees["text"] == "Pay in [-cash-]{+gold+} today."
    assert fees["closing"] == "Nothing [-else-]{+less+} will do."
    assert fees["columns"] == [
        ["", "Service"],
        ["[-Local-]{+Foreign+}", "[-Member-]{+Broker+}"],
        ["", "[-Guest-]"],
        ["", "{+Visitor+}"],
    ]
    assert fees["rows"] == [
        ["", "Listing", "[-RM10-]{+RM15+}", "[-RM20-]", "{+RM50+}"],
        ["", "[-Search-]", "[-RM30-]", "[-RM40-]", ""],
        ["", "{+Copy+}", "{+RM60+}", "", "{+RM70+}"],
    ]
    ((listing, inputs, interpretation),) = fees["formulas"]
    assert "lots * [-RM2-]{+RM3+}" in listing
    assert (inputs, interpretation) == ("lots: lots [-bought-]{+sold+}", "[-Odd-]{+Whole+} lots count.")

    notice = "Circular 1/2021 sets fees.levy to RM0 from 2021-02-01 through 2021-02-28. A flood."
    assert levy["notices"] == [f"{{+{notice}+}}"]
    _, levy = both_redlines(author, reader, keys, provisions, during, after)
    assert levy["notices"] == [f"[-{notice}-]"]


def test_both_find_a_change_to_a_key_alone(rules, author):
    keyed_book.write(rules).run("build")
    check_differences(author, *books(rules.folder))


def check_differences(visitor, folded):
    reader = Reader(folded)
    keys = Outline(reader).keys
    visitor.open(f"{folded.book.name}/index.html", view="all")
    script = """([since, on]) => Object.fromEntries([...Redline.differences([Store.BOOK], since, on)].map(
        ([k, kind]) => [k, [kind, [...new Set(Histories.causesBetween(k, since, on).map(c => c.circular))].sort()]]
    ))"""
    for since, on in combinations(sorted({folded.book.start, *(each.effective for each in folded.changes)}), 2):
        found = differences(reader, since, on)
        expected = {
            keys[(each.new or each.old).id]: [
                each.kind,
                sorted({cause.scheduled.circular.number for cause in each.causes}),
            ]
            for each in found
        }
        assert visitor.page.evaluate(script, [str(since), str(on)]) == expected
        provisions = [(each.new or each.old).id for each in found]
        assert both_redlines(visitor, reader, keys, provisions, since, on) == [parts(each.redline) for each in found]
        changes = interim_changes(reader, since, on, found)
        passing = {f"{each.day} {each.cause.scheduled.circular.number}" for each in changes}
        assert set(visitor.page.evaluate(INTERIM, [str(since), str(on)])) == passing
    walk = visitor.page.evaluate("day => Store.walk(Store.BOOK, day)", str(on))
    assert walk == [keys[each.id] for each in reader.walk(None, on)]


def test_the_same_provisions_differ_by_the_same_circulars(visitor, market, bursa):
    check_differences(visitor, *books(market.folder))
    for folded in books(Path(__file__).parents[2] / "rules"):
        check_differences(bursa, folded)

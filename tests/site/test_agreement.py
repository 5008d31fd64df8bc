"""The browser repeats several things that the compiler does. It must give the same answers."""

import random
import sys
import unicodedata
from datetime import date
from itertools import combinations
from pathlib import Path

from rulefold.backends.html.outline import Outline
from rulefold.compare import Reader, differences
from rulefold.compare.interim import interim_changes
from rulefold.diagnostics import Report
from rulefold.model import address_key
from rulefold.pipeline import compile_rules
from rulefold.redline import word_diff

SAMPLE = "the the of a fee Member's RM 50 RM50 1,000.50 -5 −RM2 30% (a) . . ; , 12:30 e\u0301 規則 𝒳 ² x-y _ \ufeff"
WORDS = SAMPLE.split(" ")
SPACES = [" "] * 6 + ["", "\n", "  ", "\u00a0", "\x1c"]
INTERIM = """async ([since, on]) => {
    const differing = Redline.differences([Store.BOOK], since, on);
    return (await Store.loadFamily([Store.BOOK]))
        .flatMap(key => Histories.interim(key, Histories.events(Store.BOOK, [key]), since, on, differing.has(key)))
        .map(each => `${each.on} ${each.cause.circular}`);
}"""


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


def test_addresses_lead_to_the_same_provisions(visitor, page, market):
    (folded,) = books(market.folder)
    keys = Outline(Reader(folded)).keys
    typed = [*folded.addresses(), "RULE5/“buy/sell”", "rule 6 / 'member's strasse'", "Rule 5 / Buy/Sell", "Rule 99"]
    asked = [[address, day] for address in typed for day in ("2020-01-01", "2021-02-01", "2022-01-31", "2022-02-01")]
    visitor.open()
    found = page.evaluate("asked => Promise.all(asked.map(each => Addresses.find(...each)))", asked)
    assert found == [keys.get(folded.find(address, date.fromisoformat(day))) for address, day in asked]


def check_differences(visitor, folded):
    reader = Reader(folded)
    keys = Outline(reader).keys
    visitor.open(f"{folded.book.name}/index.html", view="all")
    script = """([since, on]) => Object.fromEntries([...Redline.differences([Store.BOOK], since, on)].map(
        ([k, kind]) => [k, [kind, [...new Set(Histories.causesBetween(k, since, on).map(c => c.circular))].sort()]]
    ))"""
    for since, on in combinations(sorted({folded.book.start, *(act.effective for act in folded.changes)}), 2):
        expected = {
            keys[(each.new or each.old).id]: [
                each.kind,
                sorted({cause.scheduled.circular.number for cause in each.causes}),
            ]
            for each in differences(reader, since, on)
        }
        assert visitor.page.evaluate(script, [str(since), str(on)]) == expected
        changes = interim_changes(reader, since, on, differences(reader, since, on))
        passing = {f"{each.day} {each.cause.scheduled.circular.number}" for each in changes}
        assert set(visitor.page.evaluate(INTERIM, [str(since), str(on)])) == passing
    walk = visitor.page.evaluate("day => Store.walk(Store.BOOK, day)", str(on))
    assert walk == [keys[each.id] for each in reader.walk(None, on)]


def test_the_same_provisions_differ_by_the_same_circulars(visitor, market, bursa):
    check_differences(visitor, *books(market.folder))
    for folded in books(Path(__file__).parents[2] / "rules"):
        check_differences(bursa, folded)

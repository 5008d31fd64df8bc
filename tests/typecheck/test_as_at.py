"""`as at`: the rules of another date, on the interpreter and in generated code."""

from datetime import date
from decimal import Decimal as D

import pytest

from engines import Engines
from kit import Rules
from rulefold.backends.html.mathml import formula_html
from rulefold.evaluate.trace import explain

BEFORE, CHANGED, LATER, NOW = "2021-01-31", "2021-02-01", "2022-02-01", "2023-01-01"

TABLE = """
label: Rule 8
table:
  name: a.rates
  columns: [Product, Rate]
  rows: [[{key: gold, heading: Gold}, RM100], [{key: oil, heading: Oil}, RM40]]
"""
DEFINITIONS = """
a.floor: RM50
a.lots: 3
a.cap: none
a.gone: 7
a.limits: {formula: {low: 1, high: lots}}
a.today: on
a.fee: {given: {size: integer}, require: [size > 0], formula: floor × size}
a.total: {given: {products: list of row of rates}, formula: "sum(lookup(rates, each) for each in products)"}
a.saved: {given: {opened: date}, formula: RM5}
a.hen: egg + 1
a.egg: 1
b.floor: {given: {day: date}, formula: a.floor as at day}
b.fee: {given: {day: date}, formula: a.fee(a.lots) as at day}
b.whole: {given: {day: date}, formula: "a.fee(round_down(2.5, 1)) as at day"}
b.refused: {given: {day: date}, formula: a.fee(0) as at day}
b.today: {given: {day: date}, formula: a.today as at day}
b.gone: {given: {day: date}, formula: a.gone as at day}
b.high: {given: {day: date}, formula: a.limits.high as at day + (a.limits as at day).low}
b.capped: {given: {day: date}, formula: if a.cap as at day = none then RM0 else a.cap as at day}
b.rate: {given: {product: row of a.rates, day: date}, formula: "lookup(a.rates, product) as at day"}
b.total: {given: {products: list of row of a.rates, day: date}, formula: a.total(products) as at day}
b.twice: {given: {day: date}, formula: "floor(add_days(day, -1)) as at day + floor(day)"}
b.sum: {given: {days: list of date}, formula: sum(-a.floor as at day × 2 for day in days)}
b.rise: a.floor - a.floor as at 2021-01-31
b.old: a.floor as at 2020-06-01
a.Position: {fields: {product: row of rates, opened: date}}
a.margin: {given: {held: Position}, formula: "lookup(rates, held.product)"}
a.kept: {given: {all_held: list of Position}, formula: sum(margin(p) as at p.opened for p in all_held)}
b.hidden: {formula: a, where: {a: a.floor as at 2020-06-01}}
b.kind: {given: {day: date}, formula: a.kind as at day}
a.kind: '"old"'
b.words: {given: {at: integer}, formula: at + as_at, where: {as_at: a.lots as at on}}
"""
FIRST = """
- amend: Rule 9
  amended:
    define:
      a.floor: RM60
      a.lots: 4
      a.kind: '"new"'
      a.cap: RM9
      a.fee: {given: {size: integer, extra: {type: MYR, default: RM1}}, formula: floor × size + extra}
      a.saved:
        given: {opened: date}
        formula: if opened < 2021-02-01 then saved(opened) as at 2021-01-31 else RM8
      a.egg: hen as at 2021-01-31 × 10
- insert_row: Rule 8
  row: [{key: power, heading: Power}, RM7]
"""
SECOND = """
- amend: Rule 9
  amended:
    define:
      a.floor: RM70
      a.saved:
        given: {opened: date}
        formula: if opened < 2022-02-01 then saved(opened) as at 2022-01-31 else RM9
- delete: Rule 7
"""


def write(rules, definitions=DEFINITIONS):
    rules.base("label: Rule 7\ntext: Gone.\ndefine: {a.gone: 7}", "7")
    rules.base(TABLE, "8")
    rules.define(definitions.replace("a.gone: 7\n", ""))
    rules.circular(FIRST)
    rules.circular(SECOND, "1/2022", issued="2022-01-04", effective=LATER)
    return rules


@pytest.fixture(scope="module")
def engines(tmp_path_factory):
    return Engines(write(Rules(tmp_path_factory.mktemp("as_at"))))


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("b.floor", {"day": BEFORE}, 50),
        ("b.floor", {"day": CHANGED}, 60),
        ("b.floor", {"day": NOW}, 70),
        ("b.floor", {"day": "2019-12-31"}, "NotInForce"),
        ("b.floor", {"day": "2023-01-02"}, "InvalidInput"),
        ("b.fee", {"day": BEFORE}, 50 * 4),  # The argument is today's.
        ("b.fee", {"day": CHANGED}, 60 * 4 + 1),
        ("b.whole", {"day": BEFORE}, 100),
        ("b.refused", {"day": BEFORE}, "InvalidInput"),
        ("b.refused", {"day": CHANGED}, 1),
        ("b.today", {"day": BEFORE}, date(2021, 1, 31)),
        ("b.gone", {"day": CHANGED}, 7),
        ("b.gone", {"day": LATER}, "NotInForce"),
        ("b.high", {"day": BEFORE}, 4),
        ("b.capped", {"day": BEFORE}, 0),
        ("b.capped", {"day": CHANGED}, 9),
        ("b.rate", {"product": "power", "day": CHANGED}, 7),
        ("b.rate", {"product": "power", "day": BEFORE}, "NotInForce"),
        ("b.rate", {"product": "oil", "day": BEFORE}, 40),
        ("b.total", {"products": ["gold", "oil"], "day": BEFORE}, 140),
        ("b.total", {"products": ["gold", "power"], "day": BEFORE}, "NotInForce"),
        ("b.twice", {"day": CHANGED}, 50 + 60),
        ("b.sum", {"days": [BEFORE, CHANGED]}, -220),
        ("a.kept", {"all_held": [{"product": "oil", "opened": BEFORE}, {"product": "power", "opened": NOW}]}, 47),
        ("a.kept", {"all_held": [{"product": "power", "opened": BEFORE}]}, "NotInForce"),
        ("b.rise", {}, 20),
        ("b.kind", {"day": BEFORE}, "old"),
        ("b.hidden", {}, 50),
        ("b.words", {"at": 1}, 5),
        ("a.saved", {"opened": BEFORE}, 5),
        ("a.saved", {"opened": CHANGED}, 8),
        ("a.saved", {"opened": LATER}, 9),
        ("a.hen", {}, 21),
    ],
)
def test_a_result(engines, name, given, expected):
    assert engines.ask(name, NOW, **given) == expected


def test_a_written_date_gives_no_answer_before_it_comes(engines):
    assert [engines.ask("b.rise", on) for on in ("2021-01-30", BEFORE, CHANGED)] == ["InvalidInput", 0, 10]


@pytest.mark.parametrize(
    ("definition", "code", "words"),
    [
        ("{given: {x: integer}, formula: x as at on}", "not-versioned", "`x` is an input"),
        ("{formula: x as at on, where: {x: 1}}", "not-versioned", "`x` is an input"),
        ("sum(x as at on for x in 1 .. 2)", "not-versioned", "`x` is an input"),
        ("on as at on", "not-versioned", "the date asked about"),
        ("(a.lots + 1) as at on", "not-versioned", "Only a definition or a table"),
        ("abs(a.lots) as at on", "not-versioned", "Only a definition or a table"),
        ("{given: {t: integer}, formula: abs(t) as at on}\nc.t: 1", "not-versioned", "Only a definition"),
        ("(a.lots as at on) as at on", "not-versioned", "chained"),
        ("a.lots as at on as at on", "bad-formula", "cannot be read"),
        ("a.lots as at 3", "wrong-type", "the date after `as at`"),
        ("a.lost as at on", "unknown-name", "a.lost"),
        ("a.lots as at 2019-12-31", "not-in-force", "2019-12-31"),
        ("a.fee(1, RM2) as at on", "wrong-arguments", "As at 2020-01-01"),
        ("a.cap as at on + RM1", "maybe-none", "none"),
        ('lookup(a.rates, "tin") as at on', "unknown-choice", "tin"),
        ('lookup(a.rates, "power") as at 2020-06-01', "unknown-choice", "power"),
        ("x as at on", "cycle", "c.x → c.x"),
        ("x as at 2020-01-01", "cycle", "c.x → c.x"),
        ("x as at 2030-01-01", "cycle", "c.x → c.x"),
        ("y as at on\nc.y: x", "cycle", "circular"),
        ("y as at 2021-06-01\nc.y: x", "cycle", "circular"),
    ],
)
def test_a_fault(tmp_path, definition, code, words):
    rules = write(Rules(tmp_path), f"{DEFINITIONS}c.x: {definition}")
    errors = [each for each in rules.diagnostics() if each.severity == "error"]
    assert {each.code for each in errors} == {code} and words in errors[0].message


def test_the_working_cites_the_earlier_version(engines):
    why = explain(engines.program, "b.twice", {"day": CHANGED}, date(2023, 1, 1))
    assert why.value == D(110) and why.circulars == ["1/2021"]
    assert "a.floor as at day (2021-01-31) = RM50" in str(why) and "a.floor = RM50 (Rule 9, base text)" in str(why)


def test_one_name_on_two_dates_is_worked_out_twice(engines):
    assert explain(engines.program, "b.fee", {"day": BEFORE}, date(2023, 1, 1)).value == 200
    assert explain(engines.program, "a.saved", {"opened": BEFORE}, date(2023, 1, 1)).value == 5


def test_what_a_definition_reaches(engines):
    def reach(name):
        found = engines.program.dependencies.reach(name)
        return {each.scheduled.circular.number for each in found.influences}, {str(day) for day in found.days}

    assert reach("b.floor") == ({"1/2021", "1/2022"}, {"2020-01-01", CHANGED, LATER})
    assert reach("b.old") == (set(), {"2020-01-01"})


def test_it_is_typeset(engines):
    formula = engines.program.folded.bindings["b.fee"].periods[0].value.subject.function.formula
    assert ">as at<" in formula_html(formula, engines.program.project.units).replace("\xa0", " ")


def test_inputs_that_change_places_are_refused(tmp_path):
    rules = Rules(tmp_path)
    rules.define("a.gap: {given: {high: integer, low: integer}, formula: high - low}")
    swapped = 'a.gap: {given: {low: integer, high: integer}, formula: high - low}, a.kept: "gap(1, 2) as at on"'
    rules.circular(f"- {{amend: Rule 9, amended: {{define: {{{swapped}}}}}}}")
    assert [each.code for each in rules.diagnostics() if each.severity == "error"] == ["shifted-input"]


def test_an_earlier_version_ignores_a_field_that_was_added_later(tmp_path):
    rules = Rules(tmp_path)
    rules.define("""
        a.Lot: {fields: {size: integer, opened: date}}
        a.fee: {given: {lot: Lot}, formula: lot.size × RM2}
        a.fees: {given: {lots: list of Lot}, formula: sum(fee(each) for each in lots)}
        a.kept: {given: {lots: list of Lot}, formula: sum(fee(each) as at each.opened for each in lots)}
        a.old: {given: {lots: list of Lot}, formula: fees(lots) as at 2020-01-01}
    """)
    rules.circular("""
        - amend: Rule 9
          amended:
            define:
              a.Lot: {fields: {size: integer, opened: date, hedge: {type: boolean, default: false}}}
              a.fee: {given: {lot: Lot}, formula: lot.size × (if lot.hedge then RM1 else RM3)}
    """)
    lots = [{"size": 1, "opened": BEFORE, "hedge": True}, {"size": 10, "opened": CHANGED, "hedge": True}]
    package = rules.build()
    for name, total in (("a.kept", 12), ("a.old", 22)):
        assert package[name](lots, on=NOW) == total == package.explain(package[name], lots, on=NOW).value


def test_every_function_of_a_table_takes_the_other_date(tmp_path):
    rules = write(
        Rules(tmp_path),
        DEFINITIONS
        + """
c.listed: {given: {day: date}, formula: rows(a.rates) as at day}
c.total: {given: {day: date}, formula: "sum(lookup(a.rates, each) as at day for each in rows(a.rates) as at day)"}
c.tiered: {given: {rate: MYR, day: date}, formula: "marginal(tiers, rate) as at day"}
""",
    )
    rows = "[[up to RM100, 10%], [above RM100, 5%]]"
    rules.base(f"label: Rule 6\ntable: {{name: c.tiers, columns: [Value, Rate], rows: {rows}}}", "6")
    rules.circular("- {override: c.tiers, row: above RM100, value: 1%, reason: Relief.}", "2/2021", through=LATER)
    engines = Engines(rules)
    assert engines.ask("c.listed", NOW, day=BEFORE) == ["gold", "oil"]
    assert [engines.ask("c.total", NOW, day=day) for day in (BEFORE, NOW)] == [140, 147]
    assert [engines.ask("c.tiered", NOW, rate=300, day=day) for day in (BEFORE, CHANGED, NOW)] == [20, 12, 20]

"""Record types as inputs: in Python, in worked examples and in `calc`."""

import sqlite3
import subprocess
import sys
from dataclasses import dataclass
from decimal import Decimal

import pytest

from kit import Rules, block

BEFORE, AFTER = "2020-06-01", "2021-06-01"
BOOK = """
store.Parcel:
  fields:
    metal: {type: "one of tin, lead", means: What it holds.}
    weight: gram
    rebate: {type: MYR, default: RM0}
    sealed: optional boolean
store.Load:
  fields: {parcels: list of Parcel, count: integer}
store.charge:
  given: {parcels: list of Parcel}
  formula: sum(p.weight / 1 gram × (if p.metal = "tin" then RM2 else RM1) - p.rebate for p in parcels)
store.haulage:
  given: {store: Load}
  formula: charge(store.parcels) × store.count
store.count: 99
store.Bar: {fields: {weight: gram, rebate: MYR, sealed: optional boolean}}
store.same: {given: {bar: Bar}, formula: bar}
store.side: {given: {x: number}, formula: if x > 0 then "long" else "short"}
"""
WIDER = """
- amend: Rule 9
  amended:
    define:
      store.Parcel:
        fields:
          metal: one of tin, lead, zinc
          weight: gram
          rebate: {type: MYR, default: RM1}
          sealed: optional boolean
          origin: text
"""
EXAMPLES = """
- {name: Two parcels, on: 2020-06-01, call: store.charge, expect: RM9,
   given: {parcels: [{metal: tin, weight: 3 grams}, {metal: lead, weight: 4, rebate: RM1}]}}
- {name: No weight, on: 2020-06-01, call: store.charge, given: {parcels: [{metal: tin}]}, expect: invalid input}
- {name: Nested, on: 2021-06-01, call: store.haulage, expect: RM6,
   given: {store: {count: 2, parcels: [{metal: zinc, weight: 4, origin: Ipoh}]}}}
"""
TIN = {"metal": "tin", "weight": 3}


@dataclass
class Crate:
    metal: str
    weight: object


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("records"))
    rules.define(BOOK)
    rules.circular(WIDER)
    rules.write("market/examples/store.yaml", EXAMPLES)
    rules.package = rules.build()
    return rules


def test_a_record_is_a_mapping_an_object_or_a_database_row(store):
    database = sqlite3.connect(":memory:")
    database.row_factory = sqlite3.Row
    row = database.execute("select 'lead' as metal, 10 as weight, 7 as id").fetchone()
    database.close()
    assert store.package["store.charge"]([TIN, Crate("lead", "0.5"), row], on=BEFORE) == Decimal("16.50")


def test_fields_change_across_versions_as_inputs_do(store):
    charge, parcel = store.package["store.charge"], {**TIN, "origin": "Ipoh"}
    assert (charge([parcel], on=BEFORE), charge([parcel], on=AFTER)) == (6, 5)
    with pytest.raises(store.package.InvalidInput, match="origin of each item of parcels must be given"):
        charge([TIN], on=AFTER)
    with pytest.raises(store.package.NotInForce, match="zinc only from 2021-02-01"):
        charge([Crate("zinc", 1)], on=BEFORE)


@pytest.mark.parametrize(
    "parcel, named",
    [
        ({"metal": "tin"}, "weight"),
        (Crate("tin", 0.5), "weight"),
        (Crate("gold", 1), "metal"),
        ({**TIN, "rebates": 1}, "'rebates' but not 'rebate'"),
        (("tin", 3), "metal, weight"),
        (None, "metal, weight"),
    ],
)
def test_a_wrong_record_names_the_field(store, parcel, named):
    with pytest.raises(store.package.InvalidInput, match=named) as raised:
        store.package["store.charge"]([parcel], on=BEFORE)
    assert raised.value.input == "parcels"


def test_a_record_that_is_returned_has_plain_figures(store):
    parcel = store.package["store.same"]({"metal": "tin", "weight": "3.50", "rebate": 2}, on=BEFORE)
    assert (str(parcel.weight), str(parcel.rebate), parcel.sealed) == ("3.5", "2.00", None)


def test_the_package_explains_a_call_with_records(store):
    why = store.package.explain(store.package["store.charge"], [TIN, Crate("lead", 1)], on=BEFORE)
    assert why.value == 7 and "metal: lead" in str(why)


def test_calc_takes_json(store):
    typed = 'parcels=[{"metal": "tin", "weight": 0.1, "sealed": null}, {"metal": "lead", "weight": "2 grams"}]'
    assert store.run("calc", "store.charge", typed, "--on", BEFORE).stdout == "2.20\n"
    assert "metal: lead" in store.run("calc", "store.charge", typed, "--on", BEFORE, "--explain").stdout
    (store.root / "rows.csv").write_text('parcels\n"[{""metal"": ""tin"", ""weight"": 4}]"\n')
    assert ",8.00," in store.run("calc", "store.charge", "--input", "rows.csv", "--on", BEFORE).stdout


@pytest.mark.parametrize(
    "typed, said",
    [
        ('[{"metal": "tin", "wieght": 1}]', "Did you mean weight?"),
        ('[{"metal": "tin", "weight": 1, "weight": 2}]', "given twice"),
        ('[{"metal": null, "weight": 1}]', "metal: This is null"),
        ("[{metal: tin}]", "not JSON"),
    ],
)
def test_calc_refuses_a_wrong_record(store, typed, said):
    assert said in store.run("calc", "store.charge", f"parcels={typed}", "--on", BEFORE, status=1).stderr


@pytest.mark.parametrize(
    "definitions, change, code",
    [
        ("t.A: {fields: {b: optional A}}", None, "cycle"),
        ("t.A: {fields: {b: integer}}\nt.x: A", None, "wrong-type"),
        ("t.A: 5\nt.x: {given: {a: A}, formula: a}", None, "bad-type"),
        (
            "t.A: {fields: {b: integer}}",
            "{amend: Rule 9, amended: {define: {t.A: {fields: {b: MYR}}}}}",
            "changed-type",
        ),
        ("t.A: {fields: {b: integer}}", "{amend: Rule 9, amended: {define: {t.A: 5}}}", "changed-type"),
        (
            "t.A: {fields: {b: integer}}\nt.x: {given: {a: A}, formula: a.b}",
            "{amend: Rule 9, amended: {define: {t.A: {fields: {c: integer}}}}}",
            "unknown-name",
        ),
    ],
)
def test_a_misused_record_type_is_an_error(rules, definitions, change, code):
    rules.define(definitions)
    if change:
        rules.circular(f"- {change}")
    assert code in [found.code for found in rules.diagnostics() if found.severity == "error"]


def test_calc_takes_a_file_of_records(store):
    (store.root / "parcels.csv").write_text('Id,Metal,Weight,Rebate\n1,Tin,3,\n\n2,lead,"1,000.5",RM0.25\n')
    assert store.run("calc", "store.charge", "parcels=@parcels.csv", "--on", BEFORE).stdout == "1006.25\n"
    (store.root / "parcels.csv").write_text("metal;weight\ntin;1,5\n")
    asked = ("calc", "store.charge", "parcels=@parcels.csv", "--on", BEFORE, "--decimal", "comma")
    assert store.run(*asked).stdout == "3.00\n"


@pytest.mark.parametrize(
    "rows, said",
    [
        ("metal\ntin", "No column is headed “weight”"),
        ("metal,weight,rebates\ntin,1,1", "one is headed “rebates”"),
        ("metal,weight\ntin,1,000", "do not match the headings"),
        ("metal,weight\ntin,1\ntin,", "bad.csv:3"),
        ("tin,1\nmetal,weight\ntin,1", "above the headings"),
    ],
)
def test_a_faulty_file_of_records_gives_no_result(store, rows, said):
    (store.root / "bad.csv").write_text(rows)
    done = store.run("calc", "store.charge", "parcels=@bad.csv", "--on", BEFORE, status=1)
    assert said in done.stderr and not done.stdout


def test_records_have_public_names(store):
    package = store.package
    assert package["store.charge"]([package["store.Parcel"]("tin", 3)], on=BEFORE) == 6
    assert isinstance(package["store.same"]({"weight": 1, "rebate": 0}, on=BEFORE), package["store.SameResult"])


def test_mypy_takes_any_record_and_finds_a_misspelt_choice(store):
    program = """
        from dataclasses import dataclass
        from market_rules.market import store

        @dataclass
        class Crate:
            metal: str
            weight: int

        store.charge([Crate("tin", 1), store.Parcel(input(), 2), {"metal": "tin", "weight": 3}], on="2020-06-01")
        bar: store.SameResult = store.same(store.Bar(1, 2), on="2020-06-01")
        side: str = store.side(1, on="2020-06-01")
        store.side(1, on="2020-06-01") == "lnog"
        store.charge([5], on="2020-06-01")
    """
    (store.out / "python/use.py").write_text(block(program))
    command = [sys.executable, "-m", "mypy", "--strict", "--no-error-summary", "use.py"]
    said = subprocess.run(command, cwd=store.out / "python", capture_output=True, text=True, check=False).stdout
    assert [line.split(": ")[0] for line in said.splitlines() if ": error" in line] == ["use.py:12", "use.py:13"], said


def test_review_tries_records_and_reports_their_fields(store):
    said = store.run("review", "--circular", "1/2021").stdout
    assert "Yes** | the field origin of the input parcels (text) is new, and is required |" in said
    assert "| No | the field metal of the input parcels can now be zinc |" in said
    assert "| RM9.00 | invalid input |" in said


def test_a_reader_sees_the_fields(store):
    assert "field weight: gram" in store.run("show", "Rule 9", "--on", BEFORE).stdout
    assert "{+field origin: text+}" in store.run("diff", "--from", BEFORE, "--to", AFTER).stdout
    assert any("Fields of <code>store.Parcel" in page.read_text() for page in store.out.rglob("*.js"))


def test_a_new_row_reaches_a_function_through_its_record(rules):
    rules.base("label: Rule 1\ntext: Rates.\ntable: {name: t.rates, columns: [Metal, Rate], rows: [[tin, RM2]]}")
    rules.define("""
        t.Bar: {fields: {metal: row of rates}}
        t.kinds: {given: {bars: list of Bar}, formula: count(distinct(bars))}
    """)
    rules.circular("- {insert_row: Rule 1, row: [lead, RM1]}")
    package = rules.build()
    assert [(str(each.on), each.circulars) for each in package.changes(package["t.kinds"])] == [
        ("2021-02-01", ("1/2021",))
    ]
    bars = [{"metal": "tin"}, {"metal": "lead"}, {"metal": "tin"}]
    assert package["t.kinds"](bars, on=AFTER) == package.explain(package["t.kinds"], bars, on=AFTER).value == 2


def test_fields_of_every_type_and_awkward_name_agree_with_the_interpreter(rules):
    rules.define("""
        kinds.Deal:
          fields:
            property: text
            date: date
            object: month
            name: money
            value: {type: list of MYR, default: [RM1]}
            record: optional _Leg
            item: {type: time, default: "12:30"}
        kinds._Leg: {fields: {index: number, keys: boolean}}
        t.same: {given: {deal: kinds.Deal}, formula: deal}
        t.index:
          given: {deal: same as same.deal}
          formula: if deal.record = none then 0 else deal.record.index
    """)
    package = rules.build()
    needed = {"property": "a", "date": "2020-01-31", "object": "2020-02", "name": (1, "USD")}
    full = {**needed, "value": ["2.5"], "record": {"index": "1.50", "keys": True}, "item": "9:00"}
    assert [package["t.index"](deal, on=BEFORE) for deal in (needed, package["kinds.Deal"](**full))] == [0, 1.5]
    for deal in (needed, full):
        why = package.explain(package["t.same"], deal, on=BEFORE)
        assert repr(package["t.same"](deal, on=BEFORE)) == repr(why.value)
    for field in full:
        with pytest.raises(package.InvalidInput, match=f"field {field} of deal") as raised:
            package["t.same"]({**full, field: 0.5}, on=BEFORE)
        assert str(package.explain(package["t.same"], {**full, field: 0.5}, on=BEFORE).error) == str(raised.value)

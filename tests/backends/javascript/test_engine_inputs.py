"""What a JavaScript function accepts, and what it says of the rest."""

import json

import pytest

from javascript_engine import outcomes
from kit import Rules

TYPES = {
    "number": "number",
    "integer": "integer",
    "boolean": "boolean",
    "text": "text",
    "date": "date",
    "month": "month",
    "time": "time",
    "money": "money",
    "choice": "one of buy, sell",
    "list": "list of integer",
    "optional": "optional integer",
    "record": "Lot",
}
DEFINITIONS = """
m.Lot: {fields: {paid: MYR, rebate: {type: MYR, default: 1}}}
m.Odd: {fields: {constructor: {type: integer, default: 1}, toString: {type: integer, default: 2}, length: integer}}
m.odd:
  given: {constructor: {type: integer, default: 3}, valueOf: optional Odd, row: {type: row of keys, default: toString}}
  formula: {hasOwnProperty: constructor, toJSON: valueOf, length: "lookup(keys, row)"}
m.fee: {given: {side: "one of buy, sell", lots: {type: integer, default: 1, means: how many}}, formula: lots × RM2}
m.sizes: "[1, 2]"
m._private: {given: {lot: Lot}, formula: lot.paid}
"""
KEYS = "{label: Rule 8, table: {name: m.keys, columns: [Key, Value], rows: [[toString, 5], [__proto__, 6]]}}"
AMENDMENT = """
- amend: Rule 7
  amended: {define: {m.later: {given: {side: "one of buy, sell", size: {type: integer, default: 2}}, formula: size}}}
"""

ACCEPTED = [
    ("number", '"4.980"', "4.98"),
    ("number", '" +.5e1\\n"', "5"),
    ("number", '"-0.0"', "0"),
    ("number", "-0", "0"),
    ("number", '"1e-100"', "0." + "0" * 99 + "1"),
    ("number", '"9007199254740993.5"', "9007199254740993.5"),
    ("number", "10n ** 100n - 1n", "9" * 100),
    ("integer", '"2.0"', 2),
    ("integer", "2 ** 53 - 1", 2**53 - 1),
    ("number", "2n ** 53n + 1n", "9007199254740993"),
    ("boolean", "false", False),
    ("text", '""', ""),
    ("date", '" 20200229"', "2020-02-29"),
    ("month", '"0001-01"', "0001-01"),
    ("time", '"9:05"', "09:05"),
    ("time", '"23:59:00.5"', "23:59:00.500000"),
    ("money", '{ amount: 3, currency: "USD" }', {"amount": "3.00", "currency": "USD"}),
    ("list", "new Int32Array([1, 2])", [1, 2]),
    ("optional", "undefined", None),
    ("optional", "null", None),
    ("record", '{ paid: 2, rebate: undefined, note: "x" }', {"paid": "2.00", "rebate": "1.00"}),
    ("record", "{ paid: 2, rebate: 0, rebates: 5 }", {"paid": "2.00", "rebate": "0.00"}),
    ("record", 'new Map([["paid", 2]])', {"paid": "2.00", "rebate": "1.00"}),
    ("record", "new (class { get paid() { return 2; } })()", {"paid": "2.00", "rebate": "1.00"}),
]
A_NUMBER = "x must be a number, such as 5 or '4.98', not"
REFUSED = [
    ("number", "4.98", "x must be exact, and the number 4.98 may not be; pass it as a string, such as '4.98'"),
    ("number", "NaN", "x must be a finite number, not NaN"),
    ("number", "undefined", "x must be given"),
    *(
        ("number", given, f"{A_NUMBER} {given}")
        for given in ("null", "true", "''", "'.'", "'0x10'", "'1,000'", "'1/2'")
    ),
    ("number", r"'\ufeff1'", rf"{A_NUMBER} '\ufeff1'"),
    ("number", "[1]", f"{A_NUMBER} a value of type Array"),
    *(
        ("number", given, "x has more than 100 digits")
        for given in ("'1e100'", "'1e-101'", "10n ** 100n", "'1e999999999'")
    ),
    (
        "integer",
        "2 ** 53",
        "x must be exact, and the number 9007199254740992 may not be; pass it as a string or a bigint",
    ),
    ("integer", "2.5", "x must be a whole number, not 2.5"),
    ("integer", "'2.5'", "x must be a whole number, not '2.5'"),
    ("boolean", "'true'", "x must be true or false, not 'true'"),
    ("text", "5", "x must be text, not 5"),
    *(
        ("date", given, f"x must be a date, such as 2008-09-05, not {given}")
        for given in ("'1900-02-29'", "'0000-01-01'", "'2020-6-1'", "'2020-06-01T00:00'", "20200601")
    ),
    (
        "date",
        "new Date(0)",
        "x must be a date, such as 2008-09-05, written as a string; what a Date says depends on the time zone",
    ),
    ("month", "'2020-13'", "x must be a month, such as 2008-09, not '2020-13'"),
    ("time", "'24:00'", "x must be a time of day with no time zone, such as 12:30, not '24:00'"),
    ("money", "'RM3'", "x must be { amount, currency }, not 'RM3'"),
    ("money", "{ amount: 3, currency: 'EUR' }", "the currency of x must be one of MYR, USD, not 'EUR'"),
    ("choice", "'constructor'", "x must be one of buy, sell, not 'constructor'"),
    ("list", "'12'", "x must be a list, not '12'"),
    ("list", "new Set([1])", "x must be a list, not a value of type Set"),
    ("list", "[1, , 2]", "each item of x must be given"),
    ("record", "[2]", "x must be an object with the fields paid, rebate, not a value of type Array"),
    ("record", "{}", "the field paid of x must be given"),
    ("record", "{ paid: 2, Rebates: 0 }", "x has 'Rebates' but not 'rebate'; correct the key, or give both"),
]
RESULTS = {
    "call('m.odd')": {"hasOwnProperty": 3, "toJSON": None, "length": 5},
    "call('m.odd', { constructor: 4, valueOf: { toString: 7, length: 0 }, row: '__proto__' })": {
        "hasOwnProperty": 4,
        "toJSON": {"constructor": 1, "toString": 7, "length": 0},
        "length": 6,
    },
    "call('m.fee', { side: 'buy', lots: undefined })": "2.00",
    "(call('m.sizes').push(3), call('m.sizes'))": [1, 2],
    "['2021-01-31', '2021-02-01', '9999-12-31'].map((on) => call('m.later', { side: 'buy', size: 7, on }))": [1, 7, 7],
    "call('m._private', { lot: { paid: 2 } })": "2.00",
    "book.signature('m.fee', on).inputs.map(({ type, ...rest }) => rest)": [
        {"name": "side", "means": None},
        {"name": "lots", "means": "how many", "default": 1},
    ],
    "book.signature('m._private', on).inputs[0].type.defaults": [["rebate", "1.00"]],
    "book.signature('m.fee', '2019-12-31')": None,
}
ERRORS = {
    "call('m.fee', { side: 'buy', lost: 5 })": {
        "error": "InvalidInput",
        "message": "m.fee has no input called 'lost'; did you mean lots?",
        "input": "lost",
    },
    'call(\'m.fee\', JSON.parse(\'{"side": "buy", "__proto__": {"lots": 5}}\'))': {
        "message": "m.fee has no input called '__proto__'; it takes side, lots, on",
    },
    "book.function('m.fee')('buy', on)": {"error": "InvalidInput"},
    "book.function('m.fee')({ side: 'buy' })": {"message": "on must be given", "input": "on", "function": None},
    "call('m.fee', { side: 'buy', on: '2019-12-31' })": {
        "error": "NotInForce",
        "message": "m.fee is not in force on 2019-12-31; it stands as Rule 9 from 2020-01-01",
        "function": "m.fee",
        "provision": "Rule 9",
        "on": "2019-12-31",
        "input": None,
    },
    "call('m.later', { side: 'sell' })": {
        "error": "NotInForce",
        "message": "m.later (Rule 7) on 2020-06-01: side can be sell only from 2021-02-01; on this date it is buy",
        "input": "side",
    },
}


def passing(kind, given):
    return f"call('m.a_{kind}', {{ x: {given} }})"


@pytest.fixture(scope="module")
def answers(node, tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("inputs"))
    echoes = (f"m.a_{name}: {json.dumps({'given': {'x': kind}, 'formula': 'x'})}" for name, kind in TYPES.items())
    rules.define(DEFINITIONS + "\n".join(echoes))
    rules.base(KEYS, "8")
    rules.base("{label: Rule 7, text: Sides., define: {m.later: {given: {side: one of buy}, formula: 1}}}", "7")
    rules.circular(AMENDMENT)
    return outcomes(node, rules, [*(passing(kind, given) for kind, given, _ in ACCEPTED + REFUSED), *RESULTS, *ERRORS])


@pytest.mark.parametrize("kind, given, result", ACCEPTED)
def test_an_input_is_accepted(answers, kind, given, result):
    assert answers[passing(kind, given)] == {"result": result}


@pytest.mark.parametrize("kind, given, words", REFUSED)
def test_an_input_is_refused(answers, kind, given, words):
    found = answers[passing(kind, given)]
    assert (found["error"], found["input"]) == ("InvalidInput", "x")
    assert found["message"] == f"m.a_{kind} (Rule 9) on 2020-06-01: {words}"


@pytest.mark.parametrize("question", RESULTS)
def test_a_call_answers(answers, question):
    assert answers[question] == {"result": RESULTS[question]}


@pytest.mark.parametrize("question", ERRORS)
def test_a_call_is_refused(answers, question):
    assert {key: answers[question][key] for key in ERRORS[question]} == ERRORS[question]

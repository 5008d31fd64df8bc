"""The commands' JSON keeps to its schemas, and has no key that they leave out."""

import json

import pytest
from jsonschema import Draft202012Validator
from referencing import Registry, Resource

from rulefold.source import schema_folder

SCHEMAS = {file.name: json.loads(file.read_text(encoding="utf-8")) for file in schema_folder().glob("*.json")}
REGISTRY = Registry().with_resources((name, Resource.from_contents(schema)) for name, schema in SCHEMAS.items())
AUTHORS_NAMES = ("formulas", "result", "value")


def keys(data):
    if isinstance(data, dict):
        return set(data).union(*(keys(inner) for key, inner in data.items() if key not in AUTHORS_NAMES))
    return set().union(*map(keys, data)) if isinstance(data, list) else set()


def validated(text, name):
    data, schema = json.loads(text), SCHEMAS[f"{name}.json"]
    Draft202012Validator.check_schema(schema)
    Draft202012Validator(schema, registry=REGISTRY).validate(data)
    assert keys(data) <= keys([schema, SCHEMAS["text.json"], SCHEMAS["explanation.json"]])
    return data


def printed(rules, command, *arguments, status=0):
    return validated(rules.run(command, *arguments, "--format", "json", status=status).stdout, command)


def test_show(market):
    [book] = printed(market, "show", "--on", "2021-03-15")["books"]
    first, second = book["provisions"]
    assert first["provisions"][0]["text"] == "by card; or" and first["kind"] == "rule" and first["notices"]
    assert second["table"] == {"columns": ["Class", "Fee"], "rows": [["Full", "RM9"]]}
    assert printed(market, "show", "Rule 2", "--on", "2021-03-15")["books"][0]["provisions"] == [second]


def test_history(market):
    versions = printed(market, "history", "Rule 1(a)", "--on", "2021-01-01")["versions"]
    assert [(each["from"], each["through"], each["circulars"]) for each in versions] == [
        ("2020-01-01", "2021-01-31", []),
        ("2021-02-01", "2021-12-31", ["1/2021"]),
        ("2022-01-01", None, ["1/2022"]),
    ]


def test_diff(market):
    [book] = printed(market, "diff", "--from", "2021-12-31", "--to", "2022-01-01")["books"]
    [added] = (each for each in book["differences"] if each["address"] == "Rule 3")
    assert (added["before"], added["after"]["text"], added["circulars"]) == (None, "New words.", ["1/2022"])


def test_a_book_that_begins_later_is_empty(rules):
    rules.base("label: Rule 1\ntext: Words.")
    rules.write("later/rulebook.yaml", "title: Later Rules\nfrom: 2021-01-01")
    rules.write("later/base/1.yaml", "label: Rule 1\ntext: Other words.")
    books = printed(rules, "show", "--on", "2020-06-01")["books"]
    assert {book["name"]: len(book["provisions"]) for book in books} == {"market": 1, "later": 0}
    books = printed(rules, "diff", "--from", "2020-01-01", "--to", "2020-06-01")["books"]
    assert [book["differences"] for book in books] == [[], []]
    rules.run("export", "--out", "all.jsonl")
    lines = [json.loads(line) for line in (rules.root / "all.jsonl").read_text().splitlines()]
    assert [line["id"] for line in lines] == ["market/rule_1", "later/rule_1"]


@pytest.mark.parametrize("explain", [[], ["--explain"]])
@pytest.mark.parametrize(("name", "result"), [("fees.total", "6.00"), ("fees.share", {"whole": 3, "part": "0.33"})])
def test_calc(market, name, result, explain):
    data = printed(market, "calc", name, "lots=3", "--on", "2021-01-01", *explain)
    assert data["result"] == result and ("steps" in data) is bool(explain)


def test_no_answer(market):
    question = ["fees.share", "lots=0", "--on", "2021-01-01"]
    data = printed(market, "calc", *question, "--explain", status=1)
    assert data["result"] is None and data["error"]["type"] == "RuleError" and data["steps"]
    too_early = ["show", "Rule 3", "--on", "2021-01-01"]
    for arguments, code in ((["calc", *question], "no-answer"), (too_early, "not-in-force")):
        result = market.run(*arguments, "--format", "json", status=1)
        assert result.stdout == "" and f"error[{code}]" in result.stderr
    market.run("calc", "fees.total", "--input", "-", "--format", "json", status=2)


def test_check(rules):
    rules.base("label: Rule 1\ntext: Words.")
    rules.base("label: Rule 1\ntext: Words again.", "2")
    rules.write("market/notes.yaml", "a: b")
    found = printed(rules, "check", status=1)["diagnostics"]
    assert any(each["related"] for each in found) and {each["severity"] for each in found} == {"error", "warning"}


def test_json_lines(market):
    market.run("export", "--out", "all.jsonl")
    lines = [validated(line, "export") for line in (market.root / "all.jsonl").read_text().splitlines()]
    assert [line["from"] for line in lines] == sorted(line["from"] for line in lines)
    clause = [line for line in lines if line["id"] == "market/rule_1__para_a"]
    assert [(line["address"], line["text"], line["through"], line["parent"]) for line in clause] == [
        ("Rule 1(a)", "by cheque; or", "2021-01-31", "market/rule_1"),
        ("Rule 1(a)", "by card; or", "2021-12-31", "market/rule_1"),
        ("Rule 5(a)", "by card; or", None, "market/rule_1"),
    ]
    assert clause[2]["url"] == "market/index.html?at=Rule+5%28a%29&on=2022-01-01"
    assert next(line["url"] for line in lines if line["address"] is None) == "market/index.html?at=Rule+1&on=2020-01-01"
    market.run("export", "--out", "all.jsonl", "--on", "2021-01-01", status=2)

import json

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from jsonschema import Draft202012Validator
from referencing import Registry, Resource

from rulefold.diagnostics import Report
from rulefold.source import Document, check_shape, parse_yaml
from rulefold.source.schemas import rules_schemas

SCHEMAS = {file.name: json.loads(file.read_text(encoding="utf-8")) for file in rules_schemas()}
REGISTRY = Registry().with_resources((name, Resource.from_contents(schema)) for name, schema in SCHEMAS.items())
HEAD = "circular: 1\ntitle: Fees\nissued: 2021-01-04\neffective: 2021-02-01\nchanges:\n"
CIRCULAR = f"""{HEAD}
  - amend: 1101.10
    existing: {{text: Old, table: deleted}}
    amended:
      define:
        a.b: {{given: {{x: number, y: {{type: boolean, default: true}}}}, formula: [1, {{z: 2}}], unrounded: true}}
        a.c: {{text: Gold}}
  - insert: {{label: 2, table: {{columns: [a, {{key: b}}], rows: [[1, 2]], values: money}}}}
    after: 1
  - {{substitute: a, with: b, in: c, times: 2}}
  - {{move: a, to: b, before: c, stub: false}}
  - {{reschedule: 3, to: {{through: 2022-01-01}}}}
"""


def check(text, kind="circular"):
    document, report = Document("a.yaml", text), Report()
    return check_shape(parse_yaml(document, report), kind, document, report), list(report)


def editor_accepts(data):
    return Draft202012Validator(SCHEMAS["circular.json"], registry=REGISTRY).is_valid(data)


def as_an_editor_types_it(text):
    return json.loads(json.dumps(yaml.safe_load(text), default=str))


def containers(data):
    if isinstance(data, dict | list):
        yield data
        for value in data.values() if isinstance(data, dict) else data:
            yield from containers(value)


@pytest.mark.parametrize("name", SCHEMAS)
def test_a_schema_is_valid_and_describes_every_key(name):
    Draft202012Validator.check_schema(SCHEMAS[name])
    for part in containers(SCHEMAS[name]):
        if isinstance(part, dict):
            assert all("description" in key or "$ref" in key for key in part.get("properties", {}).values())


def test_an_editor_accepts_numbers_and_booleans_where_we_read_text():
    assert editor_accepts(as_an_editor_types_it(CIRCULAR))
    assert check(CIRCULAR)[1] == []


@given(st.data())
def test_the_walk_agrees_with_jsonschema(draws):
    data = as_an_editor_types_it(CIRCULAR)
    target = draws.draw(st.sampled_from(list(containers(data))))
    key = draws.draw(st.sampled_from([*target, "text", "after", "into", "x"] if isinstance(target, dict) else [0]))
    value = draws.draw(st.sampled_from([..., "", "word", "deleted", [], ["a"], [["a"]], {}, {"text": "a"}]))
    if value is not ...:
        target[key] = value
    elif key == 0 or key in target:
        del target[key]
    assert (check(json.dumps(data))[1] == []) == editor_accepts(data)


def test_the_formats_keys_fold_and_the_users_names_do_not():
    node, faults = check(
        "LABEL: a\nDefine:\n  a.B:\n    Given: {No: number, Text: {TYPE: text}}\n    Formula: No", "provision"
    )
    inputs = node.entries["define"].entries["a.B"].entries["given"].entries
    assert (faults, list(node.entries), list(inputs)) == ([], ["label", "define"], ["No", "Text"])
    assert list(inputs["Text"].entries) == ["type"]


@pytest.mark.parametrize(
    "change, code, column, words",
    [
        ("{amnd: a, amended: {text: b}}", "unknown-key", 4, "Did you mean amend?"),
        ("{amend: a, ammended: {text: b}}", "unknown-key", 14, "Did you mean amended?"),
        ("{amend: a, new: {text: b}}", "unknown-key", 14, "existing, amended"),
        ("{amend_the_cell: a, row: b, column: c, amended: d}", "unknown-key", 4, "Did you mean amend_cell?"),
        ("{repeal: a}", "unknown-key", 4, "delete"),
        ("{amended: {text: b}}", "missing-key", 3, "amend, substitute"),
        ("{amend: a}", "missing-key", 3, "amended"),
        ("{delete: a, withdraw: b}", "unknown-key", 15, "dash"),
        ("{amend: a, amended: New words}", "wrong-shape", 23, "such as text"),
        ("{amend: a, amended: {text: }}", "empty-value", 24, "text"),
        ("{delete: a, stub: maybe}", "wrong-value", 21, "true, false"),
        ("{substitute: a, with: b, in: c, times: twice}", "wrong-value", 42, "whole number"),
        ("{insert: {text: a}}", "wrong-keys", 3, "exactly one"),
        ("{insert: {text: a}, after: b, into: c}", "wrong-keys", 3, "exactly one"),
        ("{insert: {text: a}, afetr: b}", "unknown-key", 23, "Did you mean after?"),
    ],
)
def test_a_mismatch_is_one_fault_at_its_key(change, code, column, words):
    (fault,) = check(f"{HEAD}- {change}")[1]
    assert (fault.code, fault.place) == (code, ("a.yaml", 6, column))
    assert words in f"{fault.message} {fault.hint}"

"""`review --format json` and `--fail-on`."""

import json

import pytest
from jsonschema import Draft202012Validator

from rulefold.source import schema_folder

LEAST = "- amend: Rule 1.1\n  amended:\n    define:\n      fees.least: RM12.00"


def closed(part):
    """The published schema allows keys to be added later. Today's output must have none that it does not describe."""
    return part | {"additionalProperties": False} if "required" in part else part


SCHEMA = json.loads((schema_folder() / "review.json").read_text(encoding="utf-8"), object_hook=closed)


def review(repo):
    found = json.loads(repo.review("--format", "json"))
    Draft202012Validator(SCHEMA).validate(found)
    return found


def gate(repo, conditions, status):
    return repo.run("review", "--against", "HEAD", "--today", "2021-01-10", "--fail-on", conditions, status=status)


def test_a_new_circular(repo):
    repo.circular(LEAST)
    found = review(repo)
    changes, dates = found["changes"], {"from": "2021-02-01", "through": None}
    assert found["commit"] == repo.git("rev-parse", "HEAD").strip()
    named = {"book": "market", "number": "1/2021", "change": "added"}
    assert found["circulars"] == [{**named, "draft": False, "corrects": None, "awaits_date": False}]
    assert changes["provisions"] == [{"book": "market", "address": "Rule 1.1", "change": "changed", **dates}]
    fee, least = changes["results"]
    assert (fee["name"], fee["periods"], least["name"]) == ("fees.fee", [dates], "fees.least")
    before, after = ({"value": value, "refusal": None} for value in ("RM10.00", "RM12.00"))
    assert {"on": "2021-02-01", "inputs": {"value": "RM10.00"}, "before": before, "after": after} in fee["samples"]
    assert (changes["past"], changes["breaking"]) == ([], False)
    gate(repo, "past,breaking", 0)


def test_an_edited_base_is_past_but_not_breaking(repo):
    repo.edit("RM10.00", "RM11.00")
    assert review(repo)["changes"]["past"] == [{"from": "2020-01-01", "through": "2021-01-09"}]
    gate(repo, "breaking", 0)
    failed = gate(repo, "breaking, past", 1)
    assert "RM11.00" in failed.stdout
    assert "--fail-on past" in failed.stderr


def test_a_wider_result_is_breaking_but_not_past(repo):
    repo.circular("- amend: Rule 1.4\n  amended:\n    define:\n      seats.most: 2.5")
    [signature] = review(repo)["changes"]["signatures"]
    assert (signature["name"], signature["breaking"]) == ("seats.most", True)
    gate(repo, "past", 0)
    gate(repo, "breaking", 1)


def test_a_refusal_is_not_a_value(repo):
    repo.define("other.levy: RM5")
    [[sample]] = (result["samples"] for result in review(repo)["changes"]["results"])
    assert sample["before"] == {"value": None, "refusal": "not in force"}


def test_a_draft_is_apart_and_fails_nothing(repo):
    repo.circular(LEAST, draft="true", effective="2021-01-05")
    found = review(repo)
    assert found["changes"]["results"] == []
    assert found["draft_changes"]["past"] == [{"from": "2021-01-05", "through": "2021-01-09"}]
    gate(repo, "past,breaking", 0)


def test_faults_at_the_commit_rule_nothing_out(repo):
    repo.edit("{fees.least}", "{fees.lest}")
    repo.commit()
    repo.edit("{fees.lest}", "{fees.least}")
    found = review(repo)
    assert found["changes"] is None
    assert [(each["path"], each["line"]) for each in found["commit_faults"]] == [("rules/market/base/1.yaml", 5)]
    assert "cannot be ruled out" in gate(repo, "past", 1).stderr


@pytest.mark.parametrize("conditions", ["future", "past,", ""])
def test_an_unknown_condition_is_refused(repo, conditions):
    assert "'past', 'breaking'" in gate(repo, conditions, 2).stderr


def test_a_change_reaches_later_days_through_as_at(repo):
    repo.define("""
        kept.least: {given: {opened: date}, formula: fees.least as at opened}
        kept.first: fees.least as at 2020-06-01
        kept.second: fees.least as at 2021-06-01
    """)
    repo.circular(LEAST)
    repo.commit()
    repo.edit("RM10.00", "RM11.00")
    results = {each["name"]: each for each in review(repo)["changes"]["results"]}
    assert results["fees.least"]["periods"] == [{"from": "2020-01-01", "through": "2021-01-31"}]
    assert results["kept.least"]["periods"] == [{"from": "2020-01-01", "through": None}]
    assert results["kept.first"]["periods"] == [{"from": "2020-06-01", "through": None}]
    assert "kept.second" not in results
    late = [each for each in results["kept.least"]["samples"] if each["on"] >= "2021-02-01"]
    assert late and all((each["before"]["value"], each["after"]["value"]) == ("RM10.00", "RM11.00") for each in late)


def test_a_coming_change_is_not_past_through_as_at(repo):
    repo.define("kept.fee: {given: {opened: date}, formula: fees.fee(RM100) as at opened}")
    repo.commit()
    repo.circular(LEAST)
    changes = review(repo)["changes"]
    (kept,) = (each for each in changes["results"] if each["name"] == "kept.fee")
    assert (changes["past"], kept["periods"]) == ([], [{"from": "2021-02-01", "through": None}])
    assert kept["samples"][0]["after"]["value"] == "RM12.00"

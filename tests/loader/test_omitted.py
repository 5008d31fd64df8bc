import pytest


@pytest.fixture(autouse=True)
def base(rules):
    rules.base("label: Rule 1\ntext: Base words.")


def amend(words):
    return f"- {{amend: Rule 1, amended: {{text: {words}}}}}"


@pytest.mark.parametrize(
    "change, keys",
    [
        ("", {"follows": "1/2021"}),
        ("- withdraw: 1/2021", {}),
        ("- {reschedule: 1/2021, to: {effective: 2021-09-01}}", {}),
    ],
)
def test_naming_a_draft_warns_and_blocks_nothing(rules, change, keys):
    rules.circular(amend("Drafted"), draft="true", effective="2021-08-01")
    rules.circular(f"{amend('Issued')}\n{change}", "2/2021", **keys)
    assert [found.code for found in rules.diagnostics()] == ["names-draft"]
    assert rules.diagnostics(drafts=True) == []
    assert "Issued" in rules.run("show", "--on", "2022-01-01").stdout


def test_follows_carries_over_a_draft_that_is_left_out(rules):
    rules.circular(amend("First"), "3/2021")
    rules.circular(amend("Second"), "2/2021", follows="3/2021", draft="true")
    rules.circular(amend("Third"), "1/2021", follows="2/2021")
    assert "Third" in rules.run("show", "--on", "2022-01-01").stdout


def test_withdrawing_a_circular_not_yet_known_is_no_fault(rules):
    rules.circular(amend("Later"), issued="2021-03-01", effective="2021-08-01")
    rules.circular("- withdraw: 1/2021", "2/2021")
    result = rules.run("show", "--on", "2022-01-01", "--known-on", "2021-02-01")
    assert "Base words." in result.stdout and not result.stderr

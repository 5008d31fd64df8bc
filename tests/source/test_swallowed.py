"""A key that is indented too far must not vanish into the words above it."""

import pytest

WAIVER = "- override: fees.levy\n  value: RM0\n  reason: {style}\n    The levy is waived.\n    {line}"


@pytest.fixture(autouse=True)
def levy(rules):
    rules.define("fees.levy: RM2")


@pytest.mark.parametrize("style", [">-", "|"])
@pytest.mark.parametrize(
    "line",
    [
        "through: 2021-06-30",
        "Through: 30 June 2021",
        "effective: Jun 30, 2021  # per the letter",
        "draft: true",
        "times: 2",
        "define:\n      fees.levy: RM3",
    ],
)
def test_a_swallowed_key_is_refused(rules, style, line):
    rules.circular(WAIVER.format(style=style, line=line))
    assert [(found.code, found.place[1:]) for found in rules.diagnostics()] == [("swallowed-key", (10, 7))]


@pytest.mark.parametrize("line", ["through: the agent", "effective: 2021-06-30 or later", "times: 9 and 10", "define:"])
def test_words_that_only_begin_like_a_key_are_words(rules, line):
    rules.circular(WAIVER.format(style=">-", line=line))
    assert rules.diagnostics() == []


def test_the_first_line_is_always_words(rules):
    rules.base("label: Form 1\ntext: |\n  Effective: 1 June 2021")
    assert rules.diagnostics() == []

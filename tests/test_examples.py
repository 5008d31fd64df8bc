import pytest

from rulefold.backends.python import public

DEFINITIONS = """
e.fee: {given: {x: MYR}, require: [x > 0], formula: x * 2}
e.third: {given: {x: MYR}, formula: x / 3, unrounded: true}
e.pair: {given: {ms: list of month}, formula: {start: first(ms), all_of: ms}}
e.cash: {given: {x: optional money}, formula: x}
e.word: {text: none}
e.silent: undetermined("not said")
e._hidden: 1
"""


def check(rules, *examples, status):
    rules.define(DEFINITIONS)
    entries = (f"- {{name: Case {n}, on: 2020-06-01, {example}}}" for n, example in enumerate(examples))
    rules.write("market/examples/all.yaml", "\n".join(entries))
    return rules.run("check", status=status).stderr


def test_true_examples_pass(rules):
    said = check(
        rules,
        "call: e.fee, given: {x: 30 sen}, expect: RM0.60",
        "call: e.fee, given: {x: 0}, expect: invalid input",
        "call: e.fee, given: {x: soon}, expect: invalid input",
        "call: e.fee, expect: invalid input",
        "call: e.third, given: {x: 10}, expect: RM10/3",
        "call: e.pair, given: {ms: [2020-01, 2020-02]}, expect: {start: 2020-01, all_of: [2020-01, 2020-02]}",
        "call: e.cash, given: {x: USD5}, expect: USD5.00",
        "call: e.cash, expect: none",
        "call: e.word, expect: none",
        "call: e.silent, expect: Undetermined",
        status=0,
    )
    assert "error[" not in said


@pytest.mark.parametrize(
    ("example", "said"),
    [
        ("call: e.fee, given: {x: 1}, expect: 3", "expects RM3.00, but on 2020-06-01 e.fee gives RM2.00"),
        ("call: e.fee, given: {x: 1}, expect: not in force", "example-failed"),
        ("call: e.fee, given: {x: 1}, expect: USD2", "bad-value"),
        ("call: e.fee, given: {x: 1}, expect: [2]", "bad-value"),
        ("call: e.fee, given: {y: 1}, expect: invalid input", "unknown-input"),
        ("call: e.cash, given: {x: USD5}, expect: RM5", "example-failed"),
        ("call: e.third, given: {x: 1}, expect: 1/0", "not a fraction"),
        ("call: e.pair, given: {ms: [2020-01]}, expect: {start: 2020-01}", "all_of"),
        ("call: e.fees, expect: 1", "e.fee"),
        ("call: e._hidden, expect: 1", "not exported"),
    ],
)
def test_a_false_example_is_reported_at_its_place(rules, example, said):
    printed = check(rules, example, status=1)
    assert said in printed
    assert "examples/all.yaml:1:" in printed


@pytest.mark.parametrize("body", ["return 7", "return missing", "return ("])
def test_faulty_generated_code_is_reported(rules, monkeypatch, body):
    monkeypatch.setattr(public.PublicFunction, "_call", lambda self, period: body)
    assert "compiler-fault" in check(rules, "call: e.fee, given: {x: 1}, expect: 2", status=1)

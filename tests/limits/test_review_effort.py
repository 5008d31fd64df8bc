"""A review ends, whatever the definitions that it tries."""

from extremes import formula, rule, write


def test_an_input_of_deeply_nested_lists_is_sampled(rules):
    write(rules, rule({"m.x": {"given": {"n": "optional list of " * 50 + "MYR"}, "formula": "count([n]) + 41"}}))
    assert "42" in rules.run("review", "--against", "HEAD").stdout


def test_sampling_stops_at_the_first_input_that_is_too_much_work(rules):
    write(rules, formula("n + " + " * ".join(["9" * 100] * 41)))
    assert rules.run("review", "--against", "HEAD").stdout.count("too much work") == 1

"""What stands just inside a limit goes through every command, and the generated code runs."""

import pytest
from hypothesis import settings

from extremes import COMMANDS, INSIDE, write

# `--hypothesis-profile=long` tries them all, which takes a minute or two.
TRIED = INSIDE if settings.get_current_profile_name() == "long" else ("provisions", "else if")


@pytest.mark.parametrize("name", TRIED)
def test_no_command_runs_out_of_stack(rules, name):
    write(rules, INSIDE[name])
    for command in COMMANDS:
        rules.run(*command)


@pytest.mark.parametrize(
    "name, expected",
    [("brackets", 101), ("calls", 101), ("signs", 1), ("loops", 1), ("parts", 236), ("looping definitions", 1)],
)
def test_both_engines_reach_the_bottom(rules, name, expected):
    write(rules, INSIDE[name])
    assert rules.run("calc", "m.x", "--explain").stdout.endswith(f"Result: {expected}\n")
    assert rules.build()["m.x"](on="2021-06-01") == expected

"""The package is sound whatever the authors call things and whatever they write."""

import json
import subprocess
import sys
import tomllib

import pytest

from kit import PROJECT, Package, Rules

ON = "2020-06-01"
NAMES = ["date", "type", "list", "str", "int", "tuple", "error", "item", "name", "exactly", "plain", "Decimal", "l"]
NAMES += ["Number", "OMITTED", "FAILURES", "as_date", "Citation", "index", "self", "mro", "bool", "Sequence", "match"]
AWKWARD = 'a """ b \\N{x} \\ \' \u202e é """"\\'


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    rules, text = Rules(tmp_path_factory.mktemp("package")), json.dumps(AWKWARD)
    rules.write("rulefold.yaml", PROJECT.replace("Market rules", text))
    rules.write("market/rulebook.yaml", f"title: {text}\nfrom: 2020-01-01\nnotice: {text}")
    rules.write("decimal/rulebook.yaml", "title: Another\nfrom: 2020-01-01")
    days = f"from: 2020-01-01\nthrough: 2020-12-31\nweekend: [Sunday]\nholidays: {{2020-06-02: {text}}}"
    rules.write("calendars/time.yaml", f"{days}\nsource: {text}")
    inputs = ", ".join(f"{name}: list of number" for name in NAMES)
    parts = ", ".join(f"{name}: x * 1.5" for name in NAMES)
    fields = ", ".join(f"{name}: x" for name in NAMES)
    modules = [name for name in NAMES if name.islower()]
    lines = [f"names.{name}: {{given: {{x: number}}, formula: x + 1}}" for name in NAMES]
    lines += [f"{name}.one: 1" for name in modules]
    lines += [
        f"uses.inputs: {{given: {{{inputs}}}, formula: sum({' + '.join(NAMES)})}}",
        f"uses.parts: {{given: {{x: number}}, formula: {' + '.join(NAMES)}, where: {{{parts}}}}}",
        f"uses.fields: {{given: {{x: number}}, formula: {{{fields}}}}}",
        f"across.modules: {{given: {{x: number}}, formula: x + {' + '.join(f'{name}.one' for name in modules)}}}",
        """uses.open: {given: {d: date}, formula: 'is_business_day(d, "time")'}""",
        "uses.between: {given: {x: number}, formula: if 1 < x and x < 3 then true else false}",
        "uses.unused: {given: {xs: list of number, y: number}, formula: sum(1 for x in xs)}",
        "ping.a: {given: {x: integer}, formula: pong.b(x) + _step}",
        "ping._step: 1",
        "pong.b: {given: {x: integer}, formula: x * ping._step * 2}",
        f"words.said: {{text: {text}}}",
        f"words.read:\n  given: {{x: {{type: text, means: {text}, default: {text}}}}}",
        f"  formula: x\n  interpretation: {text}",
    ]
    rules.define("\n".join(lines))
    rules.circular("- {override: ping._step, value: 2, reason: TEXT}".replace("TEXT", text), caveat=text)
    rules.run("build")
    return rules.out / "python"


def run(folder, *arguments):
    done = subprocess.run([sys.executable, "-B", *arguments], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_authors_names_hide_nothing(built):
    package = Package(built)
    assert [package[f"names.{name}"](1, on=ON) for name in NAMES] == [2] * len(NAMES)
    assert package["uses.inputs"](**{name: [1] for name in NAMES}, on=ON) == len(NAMES)
    assert package["uses.parts"](2, on=ON) == 3 * len(NAMES)
    assert package["uses.fields"](2, on=ON)._asdict() == dict.fromkeys(NAMES, 2)
    assert package["across.modules"](0, on=ON) == sum(name.islower() for name in NAMES)
    assert package["uses.open"]("2020-06-02", on=ON) is False


def test_text_stays_text(built):
    package = Package(built)
    assert package["words.said"](on=ON) == package["words.read"](on=ON) == AWKWARD
    assert package.book.CIRCULARS[0].caveat == AWKWARD
    assert all(AWKWARD in thing.__doc__ for thing in (package.top, package.book, package["words.read"]))
    project = tomllib.loads((built / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert project["description"].split() == AWKWARD.replace("\u202e", "").split()
    assert project["dependencies"] == []


@pytest.mark.parametrize("first", ["ping", "pong"])
def test_modules_may_need_each_other_and_load_no_others(built, first):
    script = f"""
import sys, market_rules.market.{first}
from market_rules.market import ping
print(ping.a(3, on="{ON}"), ping.__all__, "market_rules.market.uses" in sys.modules)"""
    assert run(built, "-S", "-c", script) == "7 ['a'] False\n"


def test_the_package_passes_ruff_and_strict_mypy(built):
    run(built, "-m", "ruff", "check", "--no-cache")
    run(built, "-m", "ruff", "check", "--no-cache", "--isolated", "market_rules/_runtime")
    run(built, "-m", "mypy", "--strict", "market_rules")

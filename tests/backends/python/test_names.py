"""Wherever an author chooses a name, it either works in Python or is refused with its place."""

import json
import subprocess
import sys
import tomllib

import pytest

from kit import PROJECT

ON = "2020-06-01"
KEYWORDS = ["class", "None", "lambda", "__debug__", "__init__", "a/../b", 'a"b']
IN_USE = ["CIRCULARS", "Circular", "Money", "_runtime", "_records", "_asdict", "len", "max", "once", "round_up"]
IN_USE += ["amount_rounded_up", "_1_PLUS_RATE", "NamedTuple", "InvalidInput", "builtins"]
PLACES = {
    "module": "NAME.f: {given: {x: integer}, formula: x + 1}\nt.f: {given: {x: integer}, formula: NAME.f(x)}",
    "definition": "t.NAME: 1\nt.f: {given: {x: integer}, formula: x + t.NAME}",
    "input": "t.f: {given: {NAME: integer}, formula: NAME + 1}",
    "part": "t.f: {given: {x: integer}, formula: NAME, where: {NAME: x + 1}}",
    "loop": "t.f: {given: {x: integer}, formula: 'sum(NAME + 1 for NAME in [x])'}",
    "field": "t.f: {given: {x: integer}, formula: r.NAME, where: {r: {NAME: x + 1, other: 0}}}",
}
# It needs most of what the generated code imports, beside the author's name.
BUSY = """
t.rate: 50%
t.busy:
  given: {xs: list of MYR}
  require: [count(xs) > 0]
  formula: round_up(max(xs) * (1 + rate), RM0.05)
"""


def refusals(rules):
    return [found for found in rules.diagnostics() if found.severity == "error"]


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("name", KEYWORDS)
def test_what_python_cannot_take_is_refused(rules, place, name):
    rules.define(PLACES[place].replace("NAME", name))
    assert "9.yaml" in rules.run("build", status=1).stderr
    assert not rules.out.exists()


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("name", IN_USE)
def test_a_name_that_the_package_uses_works_or_is_refused(rules, place, name):
    rules.define(PLACES[place].replace("NAME", name) + BUSY)
    if refused := refusals(rules):
        assert all(found.place for found in refused)
        return
    package = rules.build()
    assert package["t.f"](1, on=ON) == 2
    assert package["t.busy"]([1, 2], on=ON) == 3
    assert package.book.CIRCULARS == ()


@pytest.mark.parametrize("name", ["class", "Money", "_runtime", "__init__", "a.b", "a-b"])
def test_a_book_cannot_take_a_name_that_python_or_the_package_needs(rules, name):
    rules.write(f"{name}/rulebook.yaml", "title: Another\nfrom: 2020-01-01")
    rules.define("t.f: 1")
    assert "bad-name" in rules.run("build", status=1).stderr


@pytest.mark.parametrize("name", ["class", "decimal", "rulefold", "../up", "a.b", 'a"]'])
def test_a_package_cannot_be_a_keyword_a_path_or_one_of_pythons(rules, name):
    rules.write("rulefold.yaml", PROJECT.replace("market_rules", json.dumps(name)))
    rules.define("t.f: 1")
    assert "rulefold.yaml" in rules.run("build", status=1).stderr


def test_choices_and_table_headings_stay_text(rules):
    words = ["class", "None", "a'b", 'a"b', "a\\", "%s", '""" + 1']
    rows = "".join(f"    - [{json.dumps(word)}, {index}]\n" for index, word in enumerate(words))
    head = json.dumps('b""" \\')
    rules.base(f"label: {head}\ntable:\n  name: t.cells\n  columns: [Kind, {head}]\n  rows:\n{rows}")
    rules.define("t.f: {given: {kind: row of t.cells}, formula: 'lookup(cells, kind)'}")
    package = rules.build()
    assert [package["t.f"](word, on=ON) for word in words] == list(range(len(words)))


@pytest.mark.parametrize("title", ['a"\n[tool.x]\nb = "', "{package} \\u0041 \\", "\U0001f4c8 \u00a0"])
def test_a_title_stays_one_string_in_the_packaging(rules, title):
    escaped = json.dumps(title, ensure_ascii=False)
    rules.write("rulefold.yaml", PROJECT.replace("Market rules", escaped) + 'version: "1.0\\n"')
    rules.define("t.f: 1")
    rules.run("build")
    settings = tomllib.loads((rules.out / "python/pyproject.toml").read_text(encoding="utf-8"))
    assert settings["project"]["description"].split() == title.split()
    assert (settings["project"]["version"], sorted(settings["tool"])) == ("1.0", ["hatch", "ruff"])


def test_a_module_loads_only_those_that_its_formulas_use(rules):
    rules.write("other/rulebook.yaml", "title: Another\nfrom: 2020-01-01")
    rules.define("a.f: b.f + 1\nb.f: 1\nc.f: a.f + 1")
    rules.run("build")
    script = "import sys, market_rules.market.a; print(*sorted(sys.modules))"
    loaded = subprocess.check_output([sys.executable, "-BS", "-c", script], cwd=rules.out / "python", text=True).split()
    own = [name for name in loaded if name.startswith("market_rules.") and "._runtime" not in name]
    assert own == [f"market_rules.{name}" for name in ("_explain", "market", "market.a", "market.b")]

"""Other rules give the package another version."""

import tomllib

import pytest
from packaging.version import Version

from kit import PROJECT

AMEND = "- {amend: Rule 9, amended: {define: {fees.levy: RM3}}}"


def version(rules, *options):
    package = rules.build(*options)
    written = tomllib.loads((rules.out / "python/pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    assert package.__version__ == written
    return Version(written)


def test_each_change_of_an_answer_is_another_version(rules):
    rules.define("fees.levy: RM2")
    base = version(rules)
    rules.circular(AMEND)
    first = version(rules)
    rules.circular(AMEND.replace("3", "4"), "2/2021", effective="2021-03-01")
    second = version(rules)
    rules.define("fees.levy: RM1")
    assert base < first < second != version(rules)
    assert (base.release[:4], second.release[:4]) == ((2020, 1, 1, 0), (2021, 1, 4, 2))


def test_line_endings_and_comments_do_not_count(rules):
    rules.define("fees.levy:\n  given: {x: MYR}\n  formula: |\n    x +\n    x\n  interpretation: |\n    One.\n    Two.")
    before = version(rules)
    for file in rules.folder.rglob("*.yaml"):
        file.write_bytes(b"# A comment\r\n" + file.read_bytes().replace(b"\n", b"\r\n"))
    assert version(rules) == before


@pytest.mark.parametrize("option", [["--drafts"], ["--known-on", "2030-01-01"]])
def test_a_provisional_build_is_a_development_release(rules, option):
    rules.define("fees.levy: RM2")
    rules.circular(AMEND, draft="true")
    assert version(rules, *option).dev == 0
    rules.write("rulefold.yaml", f"{PROJECT}version: 1.4+desk")
    assert [str(version(rules)), str(version(rules, *option))] == ["1.4+desk", "1.4.dev0+desk"]
    assert str(version(rules, *option, "--package-version", "5.1")) == "5.1"


@pytest.mark.parametrize("typed", ["", "latest", '1"', "1.0\n"])
def test_a_bad_version_is_refused(rules, typed):
    assert "such as 1.4" in rules.run("build", "--package-version", typed, status=2).stderr

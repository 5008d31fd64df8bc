"""A `format: 1` project keeps its meaning. Mend the compiler, never the files in format-1/."""

import doctest
import hashlib
import json
import re
import shutil
from pathlib import Path

import pytest
import yaml

from kit import Package, Rules
from rulefold.diagnostics import Report
from rulefold.model import plain_words
from rulefold.pipeline import compile_rules
from rulefold.typecheck.builtins import FUNCTIONS

FROZEN = Path(__file__).parent / "format-1"
SCHEMAS = Path(__file__).parents[2] / "schema"
DIGEST = "e0a7aacfd7aa171291341b23ee75908eb2088d9a831214fd2d998a6cdfc60041"
VOCABULARY = yaml.safe_load((FROZEN / "vocabulary.yaml").read_text(encoding="utf-8"))
TEXT = yaml.safe_load((FROZEN / "text.yaml").read_text(encoding="utf-8"))
SOURCES = [file.read_text(encoding="utf-8") for file in sorted((FROZEN / "rules").rglob("*.y*ml"))]


@pytest.fixture
def depot(tmp_path):
    rules = Rules(tmp_path)
    shutil.rmtree(rules.folder)
    shutil.copytree(FROZEN / "rules", rules.folder)
    return rules


def built(rules, *options):
    rules.run("build", *options)
    return Package(rules.out / "python", "depot_rules", "depot")


def keys_in(node):
    """Every key of a YAML document, at any depth."""
    if isinstance(node, dict):
        return {key.lower() for key in node} | keys_in(list(node.values()))
    return set().union(*map(keys_in, node)) if isinstance(node, list) else set()


def properties_in(schema):
    if isinstance(schema, dict):
        return set(schema.get("properties", ())) | properties_in(list(schema.values()))
    return set().union(*map(properties_in, schema)) if isinstance(schema, list) else set()


def test_the_frozen_files_are_as_they_were():
    files = sorted(FROZEN.rglob("*.*"), key=Path.as_posix)
    content = "".join(file.read_text(encoding="utf-8") for file in files if not file.name.startswith("."))
    assert hashlib.sha256(content.encode()).hexdigest() == DIGEST, "format-1/ is frozen. See docs/compatibility.md."


def test_the_project_uses_the_whole_format():
    assert set(VOCABULARY["keys"]) - keys_in([yaml.load(text, yaml.BaseLoader) for text in SOURCES]) == set()
    wanted = [rf"\b{name}\(" for name in VOCABULARY["functions"]]
    wanted += [rf"\w: \"?(list of )?{name}\b" for name in VOCABULARY["types"]]
    wanted += map(re.escape, VOCABULARY["marks"] + VOCABULARY["operators"])
    assert [pattern for pattern in wanted if not re.search(pattern, "".join(SOURCES))] == []


def test_no_key_or_function_has_gone():
    schemas = [json.loads(file.read_text(encoding="utf-8")) for file in SCHEMAS.glob("*.json")]
    assert set(VOCABULARY["keys"]) - properties_in(schemas) == set()
    assert set(VOCABULARY["functions"]) - {*FUNCTIONS, "lookup"} == set()


def test_the_answers_stand(depot):
    depot.run("check")
    package = built(depot)

    def refusal(function, *inputs, on):
        with pytest.raises(package.RuleError) as raised:
            function(*inputs, on=on)
        return raised.type.__name__

    result = doctest.testfile(str(FROZEN / "answers.txt"), False, globs={"refusal": refusal}, encoding="utf-8")
    assert result.attempted and not result.failed


def test_drafts_and_what_was_known_stand(depot):
    assert built(depot, "--drafts")["fees.entry"](on="2024-08-01") == 999
    assert built(depot, "--known-on", "2024-03-19")["fees.day_rate"]("rice", on="2024-03-01") == 2


def line(book, version, day):
    def printed(words):
        text = plain_words(words, lambda name: book.bindings[name].at(day).subject.shown)
        return re.sub(r"\n+", " ¶ ", text)

    def named(header):
        return (f"<{header.group}>" if header.group else "") + printed(header.heading)

    parts = [version.heading, version.text and printed(version.text)]
    if table := version.table:
        parts.append("|".join(map(named, table.columns)))
        parts += ["|".join([named(row.header), *map(printed, row.cells)]) for row in table.rows]
    parts.append(version.closing and printed(version.closing))
    return f"{version.address or '-'}: {'(stub)' if version.stub else '; '.join(filter(None, parts))}"


@pytest.mark.parametrize("day", TEXT, ids=str)
def test_the_text_stands(day):
    (program,) = compile_rules(FROZEN / "rules", Report()).programs
    book = program.folded

    def lines(version):
        yield line(book, version, day)
        for child in book.children(version.id, day):
            yield from lines(child)

    assert [version.label for version in book.children(None, day)] == ["Part 1", "Part 2", "Part 3"]
    for address, expected in TEXT[day].items():
        assert list(lines(book.versions[book.find(address, day)].at(day))) == expected

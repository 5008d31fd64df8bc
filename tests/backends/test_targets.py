"""`targets` in rulefold.yaml chooses what a build writes, and a row in the list of targets is all a back end needs."""

from contextlib import nullcontext

import pytest

from kit import PROJECT
from rulefold import pipeline
from rulefold.backends import output, targets
from rulefold.backends.targets import TARGETS, Target
from rulefold.diagnostics import Report


@pytest.fixture
def market(rules):
    rules.define("fees.flat: 5\nfees.levy: {given: {price: MYR}, formula: price × fees.flat}")
    rules.write("market/examples/all.yaml", "- {name: Flat, on: 2020-06-01, call: fees.flat, expect: 5}")
    return rules


def choose(rules, names):
    rules.write("rulefold.yaml", f"{PROJECT}targets: {names}")


def written(rules):
    return {path.name for path in rules.out.iterdir()} - {output.MANIFEST}


def test_the_default_is_python_and_html(market):
    market.run("build")
    assert written(market) == {"python", "html"}


def test_dropping_a_target_removes_its_files_and_no_others(market):
    market.run("build")
    (own := market.out / "html/notes/mine.txt").parent.mkdir()
    own.write_text("Mine")
    market.run("build", "--check")
    choose(market, "[python]")
    market.run("build", "--check", status=1)
    market.run("build")
    assert [path for path in (market.out / "html").rglob("*") if path.is_file()] == [own]
    market.run("build", "--check")


def test_a_target_may_be_named_twice_and_come_back(market):
    for names, files in (("[cases, cases]", {"cases.jsonl"}), ("[python]", {"python"}), ("[cases]", {"cases.jsonl"})):
        choose(market, names)
        market.run("build")
        assert written(market) == files
        market.run("build", "--check")


def test_the_cases_do_not_replace_a_file_of_the_users(market):
    market.run("build")
    (own := market.out / "cases.jsonl").write_text("Mine")
    market.run("build")
    choose(market, "[cases]")
    assert "output-in-the-way" in market.run("build", status=1).stderr
    assert (own.read_text(), written(market)) == ("Mine", {"python", "html", "cases.jsonl"})


def test_the_targets_change_neither_the_fingerprint_nor_the_version(market):
    def package():
        market.run("build")
        return {path: path.read_bytes() for path in (market.out / "python").rglob("*") if path.is_file()}

    before = package()
    choose(market, "[Python]")
    assert package() == before


def test_a_site_without_the_python_target_does_not_mention_the_package(market):
    choose(market, "[html]")
    market.run("build")
    pages = {path: path.read_text(encoding="utf-8") for path in market.out.rglob("*.*")}
    assert written(market) == {"html"}
    assert any("fees.levy" in text for text in pages.values())
    assert [path for path, text in pages.items() if "market_rules." in text or "python/" in text] == []


def test_other_commands_work_whatever_the_targets(market):
    choose(market, "[html]")
    market.run("check")
    (market.root / "trades.csv").write_text("price\n2\n")
    assert "10" in market.run("calc", "fees.levy", "--input", "trades.csv", "--on", "2020-06-01").stdout


@pytest.mark.parametrize(
    ("names", "said"),
    [
        ("[python, javascrpit]", "Did you mean javascript?"),
        ("[rust]", "python, html, javascript or cases"),
        ("[]", "left blank"),
        ("python, html", "should be a list"),
    ],
)
def test_a_mistake_in_the_targets_is_an_error_with_its_place(market, names, said):
    choose(market, names)
    [fault] = market.diagnostics()
    assert fault.place.line == len(PROJECT.splitlines()) + 1
    assert said in f"{fault.message} {fault.hint}"


@pytest.fixture
def replace_html(monkeypatch):
    def replace(text, file=None):
        def load(project, files):
            return nullcontext(lambda program, name, given, on: int(files["answer.txt"]))

        for module in (targets, output):
            monkeypatch.setattr(
                module, "TARGETS", (TARGETS[0], Target("html", lambda build: {"answer.txt": text}, load, file))
            )

    return replace


def test_a_target_must_pass_the_examples(market, replace_html):
    replace_html("6")
    files, [fault] = pipeline.build_files(market.folder, report := Report()), report
    assert (files, fault.code) == (None, "compiler-fault")
    assert "in html/ gives 6" in fault.message


def test_a_target_may_be_a_single_file(market, replace_html):
    replace_html("5", file="answer.txt")
    market.run("build")
    assert (written(market), (market.out / "answer.txt").read_text()) == ({"python", "answer.txt"}, "5")
    choose(market, "[python]")
    market.run("build")
    assert written(market) == {"python"}

import json

import pytest

from rulefold.diagnostics import Diagnostic, Place, Related
from rulefold.diagnostics.render import as_github, as_json, as_text


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def fault(line=1, column=1, message="Wrong.", path="a.yaml", **others):
    return Diagnostic("error", "slip", message, Place(path, line, column), **others)


def test_text_has_the_line_the_hint_and_the_second_place(tmp_path):
    (tmp_path / "a.yaml").write_text("label: Rule 1\nlabel: Rule 2\n")
    found = fault(2, 8, hint="Remove one.", related=Related(Place("a.yaml", 1, 1), "The first."))
    assert as_text([found]).splitlines() == [
        "a.yaml:2:8: error[slip]: Wrong.",
        "    2 | label: Rule 2",
        "      |        ^",
        "  hint: Remove one.",
        "  a.yaml:1:1: note: The first.",
        "    1 | label: Rule 1",
        "      | ^",
    ]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_the_line_is_shown_however_it_was_saved(tmp_path, encoding, ending):
    (tmp_path / "a.yaml").write_bytes(f"a: 1{ending}b: café’s{ending}".encode(encoding))
    assert as_text([fault(2, 4)]).splitlines()[1:] == ["    2 | b: café’s", "      |    ^"]


def test_a_huge_line_is_cut_around_the_place(tmp_path):
    (tmp_path / "a.yaml").write_text("a" * 50_000 + "X" + "b" * 50_000)
    _, line, caret = as_text([fault(1, 50_001)]).splitlines()
    assert len(line) < 140
    assert line[caret.index("^")] == "X"


def test_the_caret_allows_for_wide_characters(tmp_path):
    (tmp_path / "a.yaml").write_text("费用 x", encoding="utf-8")
    assert as_text([fault(1, 4)]).splitlines()[2] == "      |      ^"


def test_control_characters_do_not_reach_the_terminal(tmp_path):
    (tmp_path / "a.yaml").write_text("a\x1b[2J\x07\u202e\tb", encoding="utf-8")
    text = as_text([fault(message="See \x1b[31m\r\x9b.", hint="\x08")])
    assert all(character.isprintable() for character in text.replace("\n", ""))


@pytest.mark.parametrize("path", ["missing.yaml", "."])
def test_a_place_that_cannot_be_read_has_no_excerpt(path):
    assert as_text([fault(path=path)]) == f"{path}:1:1: error[slip]: Wrong.\n"


def test_json_has_every_key_even_with_no_place():
    placed, unplaced = json.loads(as_json([fault(3, 4), Diagnostic("warning", "odd", "Odd.", None)]))["diagnostics"]
    assert placed.items() >= {"severity": "error", "code": "slip", "path": "a.yaml", "line": 3, "column": 4}.items()
    assert unplaced.keys() == placed.keys()
    assert (unplaced["message"], unplaced["hint"], unplaced["path"]) == ("Odd.", None, None)


def test_an_annotation_stays_one_command():
    found = fault(3, 4, "30%\n::notice::more", path="a,b:c.yaml", hint="Fix it.")
    assert (
        as_github([found]) == "::error file=a%2Cb%3Ac.yaml,line=3,col=4,title=slip::30%25%0A::notice::more%0AFix it.\n"
    )


@pytest.mark.parametrize("data", [b"PK\x03\x04\x14\0\0\0word", b"%PDF-1.7\nstream"])
def test_a_document_that_is_not_text_has_no_excerpt(tmp_path, data):
    (tmp_path / "a.docx").write_bytes(data)
    assert as_text([fault(path="a.docx")]) == "a.docx:1:1: error[slip]: Wrong.\n"


@pytest.mark.parametrize(("path", "offered"), [("a.yaml", True), ("a.YML", True), ("a.docx", False), ("a.csv", False)])
def test_only_a_warning_in_yaml_can_be_accepted(path, offered):
    assert ("# accept odd" in as_text([Diagnostic("warning", "odd", "Odd.", Place(path))])) is offered

"""A project held in memory is read as the same files are from a folder."""

from pathlib import Path

import pytest

from rulefold.diagnostics import Report
from rulefold.diagnostics.render import as_text
from rulefold.loader import has_drafts, load_project
from rulefold.pipeline import compile_rules
from rulefold.source import read_bytes, source_root

FILES = {
    "rulefold.yaml": "format: 1\ntitle: Club\npackage: club\n",
    "club/rulebook.yaml": "title: Rules\nfrom: 2020-01-01\n",
    "club/base/10.yaml": "label: Rule 10\ntext: Café dues.\n".encode("utf-16"),
    "club/base/2.yaml": "label: Rule 2\ntext: Guests.\n",
}
DRAFT = "circular: 1/2021\nissued: 2021-01-01\neffective: 2021-02-01\ndraft: true\nchanges:\n- delete: Rule 2\n"


def compiled(sources):
    report = Report()
    return compile_rules(sources, report), report


def test_text_and_bytes_are_read_in_the_order_of_their_names():
    result, report = compiled(FILES)
    assert list(report) == []
    assert [each.label for each in result.project.books[0].base] == ["Rule 2", "Rule 10"]


@pytest.mark.parametrize(
    ("path", "content", "code"),
    [
        ("club/base/3.yaml", "label: Rule 3\ntxet: Words.\n", "unknown-key"),
        ("club/base/3.yaml", b"\0\1\2", "not-text"),
        ("club/base/3.yaml", "", "empty-file"),
        ("club/notes/old/a.txt", "Notes", "file-not-read"),
        ("club/rulebook.yml", "title: Again\n", "repeated-file"),
        ("other/base/1.yaml", "label: Rule 1\n", "missing-file"),
    ],
)
def test_diagnostics_are_those_of_a_folder(tmp_path, monkeypatch, path, content, code):
    files = FILES | {path: content}
    _, report = compiled(files)
    printed = as_text(report, files)
    assert [found.code for found in report] == [code]
    monkeypatch.chdir(tmp_path)
    for name, data in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(data if isinstance(data, bytes) else data.encode())
    assert printed == as_text(compiled(Path())[1])


@pytest.mark.parametrize(
    "path", ["/a.yaml", "../a.yaml", "C:\\a.yaml", "", "club", "./rulefold.yaml", "rulefold.yaml/a"]
)
def test_a_path_that_no_folder_could_hold_is_an_error(path):
    report = Report()
    assert load_project(FILES | {path: ""}, report) is None
    assert [(found.code, found.place.path) for found in report] == [("unreadable-file", path)]


def test_a_lone_surrogate_is_reported_where_it_stands():
    _, report = compiled(FILES | {"club/base/3.yaml": "label: Rule 3\ntext: a\ud800\n"})
    assert [(found.code, str(found.place)) for found in report] == [("not-text", "club/base/3.yaml:2:8")]


def test_drafts_are_found():
    assert not has_drafts(FILES)
    assert has_drafts(FILES | {"club\\circulars\\1.yaml": DRAFT})


def test_a_binary_file_is_read_by_its_path():
    assert read_bytes(source_root({"club/seal.png": b"\x89PNG\0"}) / "club/seal.png", "seal.png") == b"\x89PNG\0"

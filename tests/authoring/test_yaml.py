"""What is written reads back the same."""

import shutil
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rulefold.authoring.yaml import Commented, Inline, Prose, circular_form, provision_form, yaml_text
from rulefold.diagnostics import Fault, Place, Report
from rulefold.loader import load_project
from rulefold.model import CircularSource
from rulefold.source import Document, Entries, Items, Text, decode, parse_yaml

TRAPS = """a word rule: : # #9 - --- ... ? , 1,000 12:45 [ ] { } [[Rule 1]] {a.b} ' " \\ \\n | > >- & * ! % @ ` ~
    null No é × 漢 😀 draft: true through: 2021-06-30 define: existing: extraordinarily""".split()  # noqa: SIM905
pieces = st.tuples(st.sampled_from(TRAPS), st.sampled_from(["", " ", " ", " ", "  "])).map("".join)
paragraphs = st.builds(lambda some, times: ("".join(some) * times).strip(), st.lists(pieces), st.sampled_from([1, 9]))
texts = st.lists(paragraphs, max_size=3).map(lambda some: "\n".join(filter(None, some)))
keys = st.sampled_from(["text", "fees.levy", "No", "a: b", "#"])
rows = st.lists(texts | st.dictionaries(keys, texts, min_size=1, max_size=2), max_size=3).map(Inline)
forms = st.recursive(
    texts | texts.map(Prose) | rows,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(keys, inner) | st.builds(Commented, texts, inner),
    max_leaves=6,
)


def bare(value):
    """A form or a node as plain lists, dictionaries and text."""
    match value:
        case Commented() | Text():
            return bare(value.value)
        case Prose():
            return value.text
        case Inline() | Items():
            return [bare(item) for item in value.items]
        case Entries():
            return bare(value.entries)
        case list():
            return [bare(item) for item in value]
        case dict():
            return {key: bare(item) for key, item in value.items()}
    return value


def read(text):
    report = Report()
    root = parse_yaml(Document("file", decode(text.encode(), "file")), report)
    assert not list(report), text
    return bare(root)


@settings(max_examples=300)
@given(st.dictionaries(keys, forms, min_size=1, max_size=2))
def test_any_text_reads_back_the_same(form):
    assert read(yaml_text(form)) == bare(form)


def test_words_from_a_word_processor_are_evened_as_the_reader_would():
    assert read(yaml_text({"text": " RM\xa05\ta\u2028so\xadft \r\n\n\nend"})) == {"text": "RM 5 a soft\nend"}
    with pytest.raises(Fault, match=r"U\+0007"):
        yaml_text({"text": "a\x07"})


def test_real_base_files_read_back_the_same(tmp_path):
    rules = shutil.copytree(Path(__file__).parents[2] / "rules", tmp_path / "rules")
    books = load_project(rules, Report()).books
    for book in books:
        shutil.rmtree(base := rules / book.name / "base")
        base.mkdir()
        for index, provision in enumerate(book.base):
            (base / f"{index}.yaml").write_text(yaml_text(provision_form(provision)), encoding="utf-8")
    again = load_project(rules, report := Report()).books
    assert not report.has_errors
    assert [book.base for book in again] == [book.base for book in books]


def test_a_circular_reads_back_the_same(rules):
    place, days = Place(""), (date(2021, 1, 4), date(2021, 2, 1))
    circular = CircularSource("No. #9", "Fees: a change", *days, (), place, date(2021, 3, 1), caveat="One.\nTwo.")
    circular = replace(circular, follows=(Text("1,000", place), Text("2", place)), assumed=("issued", "effective"))
    rules.write("market/circulars/9.yaml", yaml_text(circular_form(circular, [{"delete": "Rule 1"}])))
    (found,) = load_project(rules.folder, Report()).books[0].circulars
    assert circular_form(found, []) == circular_form(circular, [])
    assert found.assumed == ("issued", "effective")
    assert (found.number, found.through, found.caveat, len(found.follows)) == (
        "No. #9",
        date(2021, 3, 1),
        "One.\nTwo.",
        2,
    )

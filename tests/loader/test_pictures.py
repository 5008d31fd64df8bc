from datetime import date
from io import BytesIO

import pytest
from PIL import Image

from rulefold.diagnostics import Report
from rulefold.pipeline import compile_rules


def image(kind, size=(40, 40), mode="RGB"):
    Image.new(mode, size).save(stream := BytesIO(), kind)
    return stream.getvalue()


def add(rules, name, data):
    file = rules.write(f"market/pictures/{name}", "")
    file.write_bytes(data)
    return file


def faults(rules, name):
    rules.base(f"label: Rule 1\npicture: {{file: {name}, alt: A map}}")
    return [(found.code, found.place.line) for found in rules.diagnostics() if found.severity == "error"]


def test_a_circular_replaces_a_picture_and_earlier_dates_keep_the_old_one(rules):
    files = {"old.png": image("PNG"), "new.JPG": image("JPEG")}
    for name, data in files.items():
        add(rules, name, data)
    rules.base("label: Rule 1\npicture: {file: old.png, alt: A map}")
    sides = "existing: {picture: {file: old.png, alt: A map}}, amended: {picture: {file: new.JPG, alt: A map}}"
    rules.circular(
        f"- {{amend: Rule 1, {sides}}}\n- {{amend: Rule 1, amended: {{picture: deleted}}, effective: 2021-03-01}}"
    )
    folded = compile_rules(rules.folder, report := Report()).programs[0].folded
    (versions,) = folded.versions.values()
    assert [period.value.picture and period.value.picture.file for period in versions] == [*files, None]
    assert (list(report), folded.book.pictures) == ([], files)


@pytest.mark.parametrize(
    "name, data, code",
    [
        ("a.png", b"", "bad-picture"),
        ("a.png", image("PNG")[:-20], "bad-picture"),
        ("a.jpg", image("JPEG")[:-10], "bad-picture"),
        ("a.png", image("JPEG"), "bad-picture"),
        ("a.gif", image("GIF"), "bad-picture"),
        ("a.png", image("PNG", (10_000, 5_001), "1"), "file-too-large"),
        ("a.png", image("PNG") + bytes(10_000_000), "file-too-large"),
    ],
    ids=["empty", "short PNG", "short JPEG", "misnamed", "GIF", "pixels", "bytes"],
)
def test_a_file_that_is_no_picture(rules, name, data, code):
    add(rules, name, data)
    assert faults(rules, name) == [(code, 2)]


def test_a_link_to_a_picture_elsewhere_is_refused(rules, tmp_path):
    (outside := tmp_path / "outside.png").write_bytes(image("PNG"))
    (link := add(rules, "a.png", b"")).unlink()
    link.symlink_to(outside)
    assert faults(rules, "a.png") == [("missing-picture", 2)]


def test_a_picture_that_only_a_draft_uses_is_no_warning(rules):
    add(rules, "a.png", image("PNG"))
    rules.base("label: Rule 1\ntext: Berths.")
    rules.circular("- {amend: Rule 1, amended: {picture: {file: a.png, alt: A map}}}", draft="true")
    assert rules.diagnostics() == []


def test_a_book_may_be_called_pictures_and_words_may_look_like_keys(rules):
    rules.write("pictures/rulebook.yaml", "title: Pictures\nfrom: 2020-01-01")
    rules.write(
        "pictures/base/1.yaml", "label: Rule 1\ntext: >-\n  Write to us.\n  address: 1 Quay Street.\n  kind: any"
    )
    assert rules.diagnostics() == []


@pytest.mark.parametrize("known_on, complete", [(None, date(2021, 6, 30)), (date(2021, 1, 1), date(2021, 1, 1))])
def test_complete_through_claims_no_more_than_was_known(rules, known_on, complete):
    rules.write("market/rulebook.yaml", "title: Market\nfrom: 2020-01-01\ncomplete_through: 30 June 2021")
    compiled = compile_rules(rules.folder, Report(), known_on=known_on)
    assert compiled.project.books[0].complete_through == complete

import pytest

from rulefold.diagnostics import Fault
from rulefold.source import decode, read_text

TEXT = "title: The CAFÉ’s dues\nfee: RM 70 × 2\n"


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace(" ", "\xa0").encode(),
        TEXT.replace(" ", "\xa0").encode("cp1252"),
        TEXT.replace("70", "7\u200b0").encode(),
    ],
)
def test_every_way_of_saving_gives_the_same_text(data):
    assert decode(data, "a.yaml") == TEXT


@pytest.mark.parametrize(
    "data, line",
    [
        (b"\x00\x01\x02" * 10, 1),
        (b"PK\x03\x04\x14\x00\xff\x81", 1),
        (b"a: b\nc: \x07d", 2),
        ("a: it’s\n".encode() + "b: café\n".encode("cp1252"), 2),
    ],
    ids=["binary", "a zip file", "a control character", "two encodings"],
)
def test_what_is_not_text_is_refused(data, line):
    with pytest.raises(Fault) as raised:
        decode(data, "a.yaml")
    assert (raised.value.diagnostic.code, raised.value.diagnostic.place.line) == ("not-text", line)


def test_a_file_may_be_10_mb_and_no_more(tmp_path):
    file = tmp_path / "a.yaml"
    file.write_bytes(b"a" * 10_000_000)
    assert len(read_text(file, "a.yaml")) == 10_000_000
    file.write_bytes(b"a" * 10_000_001)
    with pytest.raises(Fault, match="10 MB"):
        read_text(file, "a.yaml")


def test_accents_and_hidden_direction_marks_do_not_tell_words_apart():
    assert decode("cafe\u0301 \u200e28 April\u202c".encode(), "a.yaml") == "café 28 April"


@pytest.mark.parametrize(("words", "encoding"), [("Правила", "cp1251"), ("交易规则", "gbk"), ("Κανόνες", "cp1253")])
def test_another_script_is_not_taken_for_windows_1252(words, encoding):
    with pytest.raises(Fault, match="not in UTF-8"):
        decode(f"title: {words}".encode(encoding), "a.yaml")

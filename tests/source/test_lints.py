"""Text that YAML or an encoding changes must not change in silence."""

import pytest

CALENDAR = "from: 2020-01-01\nthrough: 2020-12-31\nweekend: [Sunday]\nholidays:\n  2020-08-31: {name}\n    {line}"


def found(rules):
    return [(one.severity, one.code, one.place.line) for one in rules.diagnostics()]


def save(rules, words, encoding):
    rules.base("").write_bytes(f"label: Rule 1\ntext: {words}\n".encode(encoding))


@pytest.mark.parametrize(
    ("words", "encoding"),
    [
        *((words, "mac_roman") for words in ("A Member’s fee", "Fees – all", "the café", "A “Member”", "See § 4")),
        *((words, "mac_roman") for words in ("Gebühr", "RM\xa05", "€5", "fees—all", "• one", "BURSA’S")),
        *((words, "cp1250") for words in ("Opłata", "będzie", "Člen platí", "částka", "fizetendő", "taxă", "šećer")),
        ("Opłata", "iso8859-2"),
        ("Üye işlemi", "cp1254"),
        ("Mokestis už sandorį", "cp1257"),
        ("the café", "cp850"),
    ],
)
def test_another_encoding_is_not_passed_as_windows_1252(rules, words, encoding):
    save(rules, words, encoding)
    assert found(rules) == [("warning", "garbled-letters", 2)]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-16"])
@pytest.mark.parametrize(
    "words",
    [
        "A Member’s “fee” – £5, €6 or ¥7 × 2 ÷ 3 — at the CAFÉ… § 4 ½ ±1° 5 m² 6 m³ © Acme™ • naïve",
        "À la société, où la crème doit être payée dès l’œuvre",
        "Die Gebühr für Börsengeschäfte ist größer. Änderung",
        "¿El año? São Paulo, as obrigações NÃO são. La società è più",
        "Børsen på Århus",
    ],
)
def test_western_words_are_left_alone(rules, words, encoding):
    save(rules, words, encoding)
    assert found(rules) == []


@pytest.mark.parametrize("misread_as", ["cp1252", "mac_roman"])
@pytest.mark.parametrize("sign", "’–é£×≤")
def test_utf8_that_was_encoded_twice(rules, sign, misread_as):
    save(rules, f"a{sign}b".encode().decode(misread_as), "utf-8")
    (warning,) = rules.diagnostics()
    assert warning.code == "garbled-letters"
    assert warning.hint.startswith(f"Type {sign} in place of")


@pytest.mark.parametrize("words", ["caf\ufffd", "RMÂ\xa05"])
def test_a_character_that_is_already_lost(rules, words):
    save(rules, words, "utf-8")
    assert found(rules) == [("warning", "garbled-letters", 2)]


@pytest.mark.parametrize(
    "words",
    [r"S:\returns\new", r"S:\new", r"forms\tax", r"forms\new", r"a\Levy", r"a\Paid", r"a\_old", r"S:\x41", r"a \ b"],
)
def test_a_backslash_that_is_lost(rules, words):
    rules.base(f'label: Rule 1\ntext: "{words}"')
    assert found(rules) == [("warning", "lost-backslash", 2)]
    rules.base(f"label: Rule 1\ntext: '{words}'")
    assert found(rules) == []


@pytest.mark.parametrize(
    "words", [r"S:\\returns\\new", r"Part A:\n\ntwo", r"One\nTwo\n", r"caf\xE9 \u2019", r"a \"b\""]
)
def test_an_escape_that_is_meant(rules, words):
    rules.base(f'label: Rule 1\ntext: "{words}"')
    assert found(rules) == []


@pytest.mark.parametrize("line", ["2020-09-01 Regatta", "2020-09-01:Regatta", "1 September 2020", "- 2020-09-01"])
def test_a_holiday_that_joins_the_name_above(rules, line):
    rules.write("calendars/harbour.yaml", CALENDAR.format(name="Harbour Day", line=line))
    assert found(rules) == [("warning", "joined-line", 6)]


def test_a_holiday_s_name_may_run_on(rules):
    rules.write("calendars/harbour.yaml", CALENDAR.format(name="Harbour Day and the", line="2020 Regatta"))
    assert found(rules) == []


@pytest.mark.parametrize("style", ["", ">-"])
@pytest.mark.parametrize("line", ["through:2021-06-30", "through 30 June 2021", "draft true", "note:See the letter"])
def test_a_key_that_joins_the_words_above(rules, style, line):
    rules.define("fees.levy: RM2")
    rules.circular(f"- override: fees.levy\n  value: RM0\n  reason: {style}\n    It is waived.\n    {line}")
    assert found(rules) == [("warning", "joined-line", 10)]


@pytest.mark.parametrize("line", ["heading: Fees", "- label: (a)", "fees.levy: RM2"])
def test_a_key_among_the_words_of_a_block(rules, line):
    rules.base(f"label: Rule 1\ntext: >-\n  Fees are due.\n  {line}")
    assert found(rules) == [("warning", "joined-line", 4)]


def test_a_condition_that_joins_the_one_above(rules):
    rules.define("fees.x:\n  given: {a: number, b: number}\n  require:\n    - a > 0\n      - b\n  formula: a\n    - b")
    assert found(rules) == [("warning", "joined-line", 8)]


@pytest.mark.parametrize("line", ["1 July 2021 or later.", "through 30 June 2021", "https://example.org", "- or not."])
def test_a_sentence_may_run_on(rules, line):
    rules.base(f"label: Rule 1\ntext: The fee is due\n  {line}")
    assert found(rules) == []

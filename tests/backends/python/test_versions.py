"""One function serves every version of a rule."""

import inspect
from datetime import date

import pytest

from kit import Rules

FIRST, SECOND = "2020-06-01", "2021-06-01"


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("versions"))
    rules.define("""
        v.gap: 1
        v.swap: {given: {a: integer, b: integer}, formula: a - b}
        v.grow: {given: {a: integer}, formula: a}
        v.shrink: {given: {a: integer, b: integer}, formula: a + b}
        v.usual: {given: {a: {type: integer, default: 5}}, formula: a}
        v.widen: 100
        v.early: {given: {a: integer}, formula: a}
        v.pick:
          given: {kind: "one of share, bond"}
          formula: kind = "share"
          interpretation: |
            A share is any security that carries a vote at a general meeting of the issuer, whether or not the
            holder has ever cast it.

            Nothing else is.
    """)
    rules.circular(
        """
        - amend: Rule 9
          amended:
            define:
              v.gap: deleted
              v.swap: {given: {b: integer, a: integer}, formula: a - 2 * b}
              v.grow: {given: {extra: integer, a: integer}, formula: a + extra}
              v.shrink: {given: {b: integer}, formula: b}
              v.usual: {given: {a: {type: integer, default: 6}}, formula: a}
              v.widen: 0.5
              v.pick: {given: {kind: "one of share, fund"}, formula: kind = "share"}
        """,
        caveat="Read from a scan.",
    )
    rules.circular("- {amend: Rule 9, amended: {define: {v.gap: 3}}}", "2", issued="2022-01-01", effective="2022-01-01")
    late = "- {amend: Rule 9, amended: {define: {v.early: {given: {z: integer, a: integer}, formula: a * z}}}}"
    rules.circular(late, "3", issued="2023-01-01", effective="2020-01-01", through="2020-12-31")
    return rules.build()


def test_old_calls_keep_working(package):
    assert [package["v.swap"](10, 1, on=on) for on in (FIRST, SECOND)] == [9, 8]
    assert [package["v.shrink"](10, 1, on=on) for on in (FIRST, SECOND)] == [11, 1]
    assert package["v.shrink"](b=1, on=SECOND) == 1
    assert [package["v.usual"](on=on) for on in (FIRST, SECOND)] == [5, 6]
    assert [repr(package["v.widen"](on=on)) for on in (FIRST, SECOND)] == ["Decimal('100')", "Decimal('0.5')"]


def test_an_added_input_is_keyword_only_and_needed_only_where_it_is_used(package):
    for name, added in (("v.grow", "extra"), ("v.early", "z")):
        assert inspect.signature(package[name]).parameters[added].kind is inspect.Parameter.KEYWORD_ONLY
    assert package["v.grow"](1, on=FIRST) == package["v.grow"](1, extra="ignored", on=FIRST) == 1
    assert package["v.grow"](1, extra=2, on=SECOND) == 3
    assert (package["v.early"](2, z=3, on=FIRST), package["v.early"](2, on=SECOND)) == (6, 2)
    with pytest.raises(package.InvalidInput, match="extra must be given"):
        package["v.grow"](1, on=SECOND)


def test_a_refusal_gives_the_dates_that_would_do(package):
    assert [package["v.gap"](on=on) for on in ("2021-01-31", "2022-01-01")] == [1, 3]
    with pytest.raises(package.NotInForce, match=r"Rule 9 from 2020-01-01 through 2021-01-31 and .* from 2022-01-01"):
        package["v.gap"](on="2021-02-01")
    with pytest.raises(package.NotInForce, match=r"Rule 9.*fund only from 2021-02-01"):
        package["v.pick"]("fund", on=FIRST)
    with pytest.raises(package.NotInForce, match="bond only from 2020-01-01 through 2021-01-31"):
        package["v.pick"]("bond", on=SECOND)


def test_docstrings_say_what_differs_between_versions(package):
    def words(name):
        return " ".join(package[name].__doc__.split())

    assert "If left out: 5 from 2020-01-01 through 2021-01-31; 6 from 2021-02-01." in words("v.usual")
    assert "extra (integer): Used only from 2021-02-01." in words("v.grow")
    assert "Circular 1/2021: Read from a scan." in words("v.grow")
    assert "It can be fund only from 2021-02-01." in words("v.pick")
    reading = inspect.getdoc(package["v.pick"]).partition("Interpretation:\n")[2]
    assert "\n\n    Nothing else is." in reading
    assert "\n     " not in reading


def test_the_book_lists_its_circulars(package):
    assert sorted(package.book.CIRCULARS) == [
        ("1/2021", date(2021, 1, 4), date(2021, 2, 1), "Read from a scan."),
        ("2", date(2022, 1, 1), date(2022, 1, 1), None),
        ("3", date(2023, 1, 1), date(2020, 1, 1), None),
    ]


def test_a_day_after_a_repeal_does_not_fall_to_an_earlier_version(rules):
    rules.define("fees.fee: {given: {lots: integer}, formula: lots × RM2}")
    wider = "{given: {lots: integer, rebate: {type: MYR, default: RM1}}, formula: lots × RM3 - rebate}"
    rules.circular(f"- {{amend: Rule 9, amended: {{define: {{fees.fee: {wider}}}}}}}")
    rules.circular("- delete: Rule 9", "2/2021", effective="2021-06-01")
    package = rules.build()
    assert [package["fees.fee"](10, on=day) for day in ("2021-01-31", "2021-05-31")] == [20, 29]
    with pytest.raises(package.NotInForce):
        package["fees.fee"](10, on="2021-06-01")

import pytest

from kit import Rules


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    """Rule 1 is amended, overridden for March 2021, and renumbered in 2022, when Rule 2 goes and Rule 3 comes."""
    rules = Rules(tmp_path_factory.mktemp("market"))
    rules.base("""
        label: Rule 1
        heading: Levy
        text: "A member pays {fees.levy} a lot:"
        provisions:
          - {label: (a), text: by cheque; or}
          - {text: in cash.}
        closing: A lot is 10 m{sup:2}.
        define:
          fees.levy: RM2.00
          fees.total: {given: {lots: integer}, formula: lots × levy}
          fees.share: {given: {lots: integer}, formula: {whole: lots, part: "round_down(1 / lots, 0.01)"}}
    """)
    table = "table: {columns: [Class, Fee], rows: [[Full, RM9]]}"
    rules.base(f"label: Rule 2\n{table}\nprovisions: [{{label: (a), text: Fees are yearly.}}]", "2")
    rules.circular("- amend: Rule 1(a)\n  amended: {text: by card; or}")
    waiver = "- override: fees.levy\n  value: RM1.00\n  reason: A trial."
    rules.circular(waiver, "2/2021", effective="2021-03-01", through="2021-03-31")
    changes = """
        - insert: {label: Rule 3, text: New words.}
          after: Rule 2
        - move: Rule 1
          to: Rule 5
        - delete: Rule 2
    """
    rules.circular(changes, "1/2022", issued="2021-12-01", effective="2022-01-01")
    return rules

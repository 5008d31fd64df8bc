import pytest

from frame_rows import evaluate_of
from kit import Package, Rules

DEFINITIONS = """
fees.Lot: {fields: {paid: MYR, opened: date, size: {type: integer, default: 3}}}
fees.levy:
  given: {amount: MYR, payer: {type: "one of member, guest", default: member}}
  require: [amount > 0]
  formula: if payer = "member" then amount × 35% else amount
fees.rounded: {given: {amount: MYR}, formula: "round_up(amount / 3, 5 sen)"}
fees.eighth: {given: {amount: MYR}, formula: amount / 8}
fees.third: {given: {amount: MYR}, formula: amount / 3, unrounded: true}
fees.cube: {given: {x: number}, formula: "power(x, 3)"}
fees.growth: {given: {rates: list of number}, formula: product(rates)}
fees.doubled: {given: {n: integer}, formula: n × 2}
fees.halved: {given: {paid: money}, formula: paid × 0.5}
fees.worth: {given: {lots: list of Lot}, formula: sum(lot.paid × lot.size for lot in lots)}
fees.due: {given: {month: month}, formula: "add_months(month, 1)"}
fees.closing: {given: {opens: time}, formula: opens + 90 minutes}
fees.session:
  given: {opens: time, amount: MYR}
  formula: {closes: opens + 90 minutes, fee: amount × 0.5, days: "[on]"}
fees.minimum: RM2.50
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("frames"))
    rules.define(DEFINITIONS)
    rules.circular("- amend: Rule 9\n  amended: {define: {fees.minimum: RM2.125}}")
    rules.run("build")
    return rules.out / "python"


@pytest.fixture(scope="module")
def package(built):
    return Package(built)


@pytest.fixture(scope="module")
def ask(package):
    return lambda name, frame, **options: evaluate_of(package)(package[f"fees.{name}"], frame, **options)

"""The upper limit price in OpenFisca: dated parameters, a scale, and a formula over arrays."""

from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy
from openfisca_core.entities import build_entity
from openfisca_core.parameters import ParameterNode
from openfisca_core.periods import DateUnit
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

from benchmarks.price_limit import BANDS

Share = build_entity(key="share", plural="shares", label="A listed share", is_person=True)


class reference_price(Variable):
    value_type = float
    entity = Share
    definition_period = DateUnit.DAY


class upper_limit_price(Variable):
    value_type = float
    entity = Share
    definition_period = DateUnit.DAY

    def formula_2007_01_01(share: Any, period: Any, parameters: Any) -> Any:
        price, rules = share("reference_price", period), parameters(period)
        raised = numpy.where(price < rules.threshold, price + rules.margin, price * (1 + rules.rate))
        bid = rules.minimum_bid.calc(raised)
        return numpy.floor(raised / bid) * bid


def _dated(figure: str) -> dict[str, dict[str, float]]:
    return {"2007-01-01": {"value": float(figure)}}


_SYSTEM = TaxBenefitSystem([Share])
_SYSTEM.add_variables(reference_price, upper_limit_price)
_SYSTEM.parameters = ParameterNode(
    data={
        "threshold": {"values": _dated("1")},
        "margin": {"values": _dated("0.30")},
        "rate": {"values": _dated("0.30")},
        "minimum_bid": {
            "metadata": {"type": "single_amount"},
            "brackets": [{"threshold": _dated(start), "amount": _dated(bid)} for start, bid in BANDS.items()],
        },
    }
)


def array_limits(prices: Any, on: date) -> Any:
    """A simulation remembers its results, so each question needs a new one."""
    simulation, day = SimulationBuilder.build_default_simulation(_SYSTEM, len(prices)), on.isoformat()
    simulation.set_input("reference_price", day, prices)
    return simulation.calculate("upper_limit_price", day)


def limits(prices: Sequence[float], on: date) -> list[float]:
    results: list[float] = array_limits(numpy.array(prices), on).tolist()
    return results


def dated_limits(prices: Any, days: Any) -> Any:
    """A calculation has one date, so the rows are grouped by theirs. NumPy sorts 16-bit integers in linear time."""
    numbers = days.view(numpy.int64)
    offsets = (numbers - numbers.min()).astype(numpy.uint16)
    results, ends = numpy.empty_like(prices), numpy.bincount(offsets).cumsum()
    for rows in numpy.split(offsets.argsort(kind="stable"), ends):
        if len(rows):
            results[rows] = array_limits(prices[rows], days[rows[0]].item())
    return results

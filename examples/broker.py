"""A broker checks an order, adjusts a position for a rights issue and settles a contract.

Install the generated package (`pip install ./generated/python`), then run `python examples/broker.py`.
"""

from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal

from bursa_rules import Month
from bursa_rules.derivatives import fees, positions, ssf

AVERAGE_DAILY_VOLUME = 8_000_000
FEE_TIER = "ssf_tier_2"


@dataclass(frozen=True)
class Order:
    """An order for single stock futures. `lots` is negative for a sale."""

    month: Month
    lots: int
    price: Decimal
    at: time


def objections(order: Order, net: list[int], on: date) -> list[str]:
    """Why the order cannot be sent, given each month's net position once it is filled. `on` is a Business Day."""
    tests = {
        "the market is closed": not ssf.is_trading_time(order.at, on=on),
        "the month is not listed": order.month not in ssf.contract_months(on=on),
        "the price is off the tick": order.price % ssf.tick(on=on) != 0,
        "the price is below the minimum": ssf.trade_is_void([order.price], on=on),
        "it breaches the position limit": ssf.breaches_position_limit(net, AVERAGE_DAILY_VOLUME, on=on),
    }
    return [objection for objection, applies in tests.items() if applies]


def check(order: Order, held: dict[Month, int], on: date) -> None:
    print(f"Order for {order.lots} lots of {order.month} at RM{order.price}")
    net = list((held | {order.month: held.get(order.month, 0) + order.lots}).values())
    if found := objections(order, net, on):
        print(f"  Refused: {'; '.join(found)}")
        return
    print(f"  Accepted, worth RM{abs(order.lots) * ssf.contract_value(order.price, on=on):,}")
    if fee := fees.trading_fee("general", FEE_TIER, on=on):
        print(f"  Trading fee: {fee.currency} {fee.amount} a lot")
    long, short = sum(lots for lots in net if lots > 0), -sum(lots for lots in net if lots < 0)
    if positions.is_reportable("ssf", long, short, on=on):
        due = positions.report_due(on, on=on)
        print(f"  Report the position by {due.time:%H:%M} on {due.day}")


def adjust(close: Decimal, on: date) -> int:
    """Applies a one-for-one rights issue at RM3.00, and gives the units that a lot now stands for."""
    before, after, offer = 1, 2, Decimal("3.00")
    factor = ssf.adjustment_factor(before, after, offer, close, on=on)
    unit = ssf.adjusted_unit(ssf.contract_unit(on=on), before, after, offer, close, on=on)
    price = ssf.adjusted_closing_price(close, before, after, offer, close, on=on)
    print(f"Rights issue, ex {on}: the factor is {factor}")
    print(f"  A lot is now {unit} units, and the closing price RM{price}")
    # The results are exact fractions, because Rule 1109.4 does not say how to round them.
    if unit.denominator != 1:
        raise ValueError("Ask the Exchange how the odd fraction of a unit is treated.")
    return unit.numerator


def settle(month: Month, units: int, marked_at: Decimal, on: date) -> None:
    day = ssf.final_settlement_day(month, on=on)
    value = ssf.final_settlement_value(["4.10", "4.12", "4.16"], [30_000, 30_000, 40_000], on=day)
    print(f"Settlement of {month} on {day} at RM{value}")
    print(f"  The client receives RM{units * (value - marked_at):,}")


def main() -> None:
    june, today, ex_date = Month(2006, 6), date(2006, 6, 1), date(2006, 6, 15)
    check(Order(june, 1400, Decimal("5.01"), time(9)), {}, today)
    order = Order(june, 120, Decimal("5.00"), time(9))
    check(order, {}, today)
    unit = adjust(Decimal("5.00"), ex_date)
    settle(june, order.lots * unit, Decimal("4.00"), ex_date)


if __name__ == "__main__":
    main()

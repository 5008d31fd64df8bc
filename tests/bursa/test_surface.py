"""A public name is kept for ever, so one is added only on purpose."""

import importlib

import pytest

EXPIRY = "tick contract_value contract_months final_trading_day"
PUBLIC = {
    "ssf": f"""{EXPIRY} contract_unit tick_value minimum_price trade_is_void price_limits is_trading_time
        adjustment_factor adjusted_unit adjusted_closing_price final_settlement_day final_settlement_value
        position_limit breaches_position_limit""",
    "fcpo": f"""{EXPIRY} contract_multiplier final_trading_time price_limit price_limits phase final_settlement_day
        breaches_position_limit""",
    "fupo": f"{EXPIRY} contract_unit final_trading_time price_limit price_limits phase final_settlement_value",
    "gold": f"""{EXPIRY} contract_unit final_trading_time price_limit price_limits phase final_settlement_value
        benchmark""",
    "fm70": f"""{EXPIRY} contract_multiplier tick_value final_trading_time price_limits is_trading_time
        final_settlement_value""",
    "fees": "trading_fee clearing_fee",
    "positions": "is_reportable report_due maximum_fine",
}
RECORDS = {"price_limits": "PriceLimitsResult", "report_due": "ReportDueResult"}


@pytest.mark.parametrize("module", PUBLIC)
def test_only_these_names_are_public(derivatives, module):
    functions = set(PUBLIC[module].split())
    records = {record for function, record in RECORDS.items() if function in functions}
    assert set(importlib.import_module(f"{derivatives.book.__name__}.{module}").__all__) == functions | records

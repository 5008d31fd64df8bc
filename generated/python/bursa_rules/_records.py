"""The results that have several fields."""

from datetime import date
from datetime import time as time_
from decimal import Decimal
from typing import NamedTuple


class LowerUpperRecord(NamedTuple):
    lower: Decimal
    upper: Decimal


class DayTimeRecord(NamedTuple):
    day: date
    time: time_

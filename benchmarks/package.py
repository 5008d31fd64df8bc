"""The generated package that is timed."""

import importlib
import sys
from pathlib import Path
from typing import Any


def generated(name: str) -> Any:
    """A function of `bursa_rules`, such as `securities.prices.upper_limit_price`."""
    if (folder := str(Path(__file__).parent.parent / "generated/python")) not in sys.path:
        sys.path.insert(0, folder)
    module, _, function = name.rpartition(".")
    return getattr(importlib.import_module(f"bursa_rules.{module}"), function)

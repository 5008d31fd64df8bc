from pathlib import Path

import pytest

from kit import Package

COMMITTED = Path(__file__).parents[2] / "generated/python"


@pytest.fixture
def securities():
    return Package(COMMITTED, "bursa_rules", "securities")


@pytest.fixture
def derivatives():
    return Package(COMMITTED, "bursa_rules", "derivatives")

import sys

import pytest
from hypothesis import HealthCheck, settings

from kit import Rules

settings.register_profile("quick", derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck)
settings.register_profile("long", settings.get_profile("quick"), derandomize=False, max_examples=5000)
settings.load_profile("quick")

# A test may rebuild a package within the second, which cached bytecode would not notice.
sys.dont_write_bytecode = True


@pytest.fixture
def rules(tmp_path):
    return Rules(tmp_path)

import sys

import pytest
from hypothesis import HealthCheck, settings

from browsers import Browsers
from kit import Rules
from node_programs import Node, TypeScript

settings.register_profile("quick", derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck)
settings.register_profile("long", settings.get_profile("quick"), derandomize=False, max_examples=5000)
settings.load_profile("quick")

# A test may rebuild a package within the second, which cached bytecode would not notice.
sys.dont_write_bytecode = True


@pytest.fixture
def rules(tmp_path):
    return Rules(tmp_path)


@pytest.fixture(scope="session")
def node():
    return Node()


@pytest.fixture(scope="session")
def tsc(node):
    return TypeScript()


@pytest.fixture(scope="module")
def launch():
    """Gives a running browser by name and language, and starts each only once for a file of tests."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield Browsers(playwright).get


@pytest.fixture(scope="module")
def browser(launch):
    return launch("chromium")

import os
import shutil
import sys

import pytest
from hypothesis import HealthCheck, settings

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
def browser():
    from playwright.sync_api import sync_playwright

    chromium = shutil.which(os.environ.get("CHROMIUM") or "chromium")
    if not chromium:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("The site's tests need Chromium: put `chromium` on PATH, or name it in CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)

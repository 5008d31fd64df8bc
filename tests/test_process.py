import gc
import sys

import pytest

from rulefold.process import compiler_settings


def settings():
    return sys.getrecursionlimit(), gc.isenabled()


def test_settings_last_until_overlapping_users_have_all_finished():
    before, first, second = settings(), compiler_settings(), compiler_settings()
    first.__enter__()
    second.__enter__()
    first.__exit__(None, None, None)
    during = settings()
    second.__exit__(None, None, None)
    assert during == (max(before[0], 10_000), False)
    assert settings() == before


def test_settings_are_restored_after_an_error():
    before = settings()
    with pytest.raises(KeyError), compiler_settings():
        raise KeyError
    assert settings() == before

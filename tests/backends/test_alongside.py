import multiprocessing
import os
import time

import pytest

from rulefold.backends.html import alongside as module
from rulefold.backends.html import pages
from rulefold.backends.html.alongside import alongside

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(module, "_can_fork", lambda: True)


def who():
    return {"pid": str(os.getpid())}


@pytest.mark.parametrize("worthwhile", [True, False])
def test_only_worthwhile_work_goes_to_another_process(worthwhile):
    with alongside(who, worthwhile=worthwhile) as result:
        assert (result() != who()) is worthwhile


def test_work_is_done_here_if_the_copy_dies():
    parent = os.getpid()
    with alongside(lambda: who() if os.getpid() == parent else os._exit(9), worthwhile=True) as result:
        assert result() == who()


def test_work_is_done_here_if_no_copy_can_start(monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse)
    with alongside(who, worthwhile=True) as result:
        assert result() == who()


def test_a_fault_is_raised_here_and_printed_nowhere(capfd):
    with pytest.raises(KeyError), alongside(lambda: {}["page"], worthwhile=True) as result:
        result()
    assert capfd.readouterr() == ("", "")


def test_no_copy_outlives_a_build_that_fails():
    with pytest.raises(KeyError), alongside(lambda: time.sleep(600), worthwhile=True):
        raise KeyError
    assert not multiprocessing.active_children()


def test_two_cores_write_the_same_site_as_one(rules, monkeypatch):
    rules.base("label: Rule 1\ntext: Pay by cheque.")
    rules.circular("- {amend: Rule 1, amended: {text: Pay by card.}}")
    rules.run("build")
    monkeypatch.setattr(pages, "_MANY_CHANGES", 1)
    assert "up to date" in rules.run("build", "--check").stdout

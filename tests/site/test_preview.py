import pytest
from playwright.sync_api import expect

from previews import previewing

RULE = "market/index.html?at=Rule+1&on=2021-06-01"


@pytest.fixture
def tab(browser):
    tab, errors = browser.new_page(), []
    tab.on("pageerror", lambda error: errors.append(error))
    yield tab
    tab.close()
    assert not errors


def sees(tab, words, where="main"):
    expect(tab.locator(where)).to_contain_text(words, timeout=30_000)


def test_the_page_follows_each_save_and_outlives_a_fault(tab, rules):
    rules.base("label: Rule 1\ntext: Cheques are accepted.")
    with previewing(rules.root) as preview:
        tab.goto(preview.url + RULE)
        sees(tab, "Cheques are accepted.")
        rules.base("label: Rule 1\ntext: Cards are accepted.")
        sees(tab, "Cards are accepted.")

        rules.base("label: Rule 1\ntext: Gold <img src=x> is {fees.levy}.")
        sees(tab, "Gold <img src=x> is", "#preview-news")
        expect(tab.locator("#preview-news")).to_be_in_viewport()
        assert tab.locator("#preview-news img").count() == 0
        tab.reload()
        sees(tab, "Cards are accepted.")
        sees(tab, "rules/market/base/1.yaml:2", "#preview-news")

        rules.base("label: Rule 1\ntext: Coins are accepted.")
        sees(tab, "Coins are accepted.")
        expect(tab.locator("#preview-news")).to_be_hidden(timeout=30_000)
        preview.interrupt()
        sees(tab, "The preview has stopped", "#preview-news")


def test_it_can_start_with_a_fault(tab, rules):
    rules.base("label: Rule 1\ntext: The fees: these.")
    with previewing(rules.root) as preview:
        tab.goto(preview.url + RULE)
        sees(tab, "needs-quotes", "#preview-news")
        rules.base("label: Rule 1\ntext: The fees are these.")
        sees(tab, "The fees are these.")


def test_drafts_are_shown_only_when_asked_for(tab, rules):
    rules.base("label: Rule 1\ntext: Cheques are accepted.")
    with previewing(rules.root) as published, previewing(rules.root, "--drafts") as drafts:
        tab.goto(drafts.url + RULE)
        rules.circular("- {amend: Rule 1, amended: {text: Cards are accepted.}}", draft="true")
        sees(tab, "Cards are accepted.")
        tab.goto(published.url + RULE)
        sees(tab, "Drafts are left out", "#preview-news")
        sees(tab, "Cheques are accepted.")

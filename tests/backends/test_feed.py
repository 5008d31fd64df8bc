"""The Atom feed of circulars, read as a subscriber's program would."""

from urllib.request import ProxyHandler, build_opener

import feedparser
import pytest

from rulefold.tools.preview.building import Preview
from rulefold.tools.preview.server import serving

AMENDMENT = "- {amend: Rule 2, amended: {text: Cards are accepted.}}"
HOME = "https://example.org/rules/market/"


@pytest.fixture
def feed(rules):
    def build(*options):
        rules.run("build", *options)
        headers = {"content-location": f"{HOME}feed.xml", "content-type": "application/atom+xml"}
        found = feedparser.parse((rules.out / "html/market/feed.xml").read_bytes(), response_headers=headers)
        assert (found.version, found.bozo) == ("atom10", False)
        return found

    rules.base("""
        label: Part 1
        provisions:
          - {label: Rule 1, text: "The levy is {fees.levy}.", define: {fees.levy: RM2.00}}
          - {label: Rule 2, text: Cheques are accepted.}
    """)
    return build


def test_a_book_with_no_circulars_has_an_empty_feed(feed):
    found = feed()
    assert (found.entries, found.feed.updated) == ([], "2020-01-01T00:00:00Z")
    assert found.feed.id and found.feed.author and "Market Rules" in found.feed.title


def test_entries_are_newest_first_and_say_what_changes_and_when(rules, feed):
    rules.circular(AMENDMENT, title="Cards", effective="2023-01-01", caveat="The date is assumed.")
    override = "- {override: fees.levy, value: RM0, reason: A flood.}"
    rules.circular(override, "2/2021", title="Flood", issued="2021-01-20", through="2021-02-28")
    found = feed()
    assert [(each.title, each.summary, each.link) for each in found.entries] == [
        (
            "Circular 2/2021: Flood",
            "Takes effect from 1 February 2021. No longer applies from 1 March 2021. It affects Rule 1.",
            f"{HOME}circulars/2-2021.html",
        ),
        (
            "Circular 1/2021: Cards",
            "Takes effect from 1 January 2023. It affects Rule 2. Caveat: The date is assumed.",
            f"{HOME}circulars/1-2021.html",
        ),
    ]
    assert found.feed.updated == "2021-01-20T00:00:00Z"


def test_ids_survive_new_titles_and_dates(rules, feed):
    rules.circular(AMENDMENT)
    before = feed()
    rules.write("market/rulebook.yaml", "title: Exchange Rules\nfrom: 2020-01-01")
    rules.circular(AMENDMENT, title="Cards", issued="2021-01-05")
    rules.circular("- delete: Rule 1", "9/2020", issued="2020-03-01")
    after = feed()
    assert (after.feed.id, after.entries[0].id) == (before.feed.id, before.entries[0].id)
    assert len({after.feed.id, *(each.id for each in after.entries)}) == 3


def test_a_later_circular_updates_the_entry_unless_it_is_not_yet_known(rules, feed):
    rules.circular(AMENDMENT, effective="to be notified")
    notice = "- {reschedule: 1/2021, to: {effective: 2021-06-01}}"
    rules.circular(notice, "2/2021", issued="2021-03-01", effective="2021-03-01")
    later, first = feed().entries
    assert "It brings circular 1/2021 into force on 1 June 2021." in later.summary
    assert first.summary.startswith("Takes effect from 1 June 2021. It affects Rule 2.")
    assert (first.published, first.updated) == ("2021-01-04T00:00:00Z", "2021-03-01T00:00:00Z")
    (known,) = feed("--known-on", "2021-02-01").entries
    assert known.summary == "Takes effect on a date to be notified. It affects Rule 2."
    assert known.updated == "2021-01-04T00:00:00Z"


def test_a_waiver_and_an_insertion_name_their_provisions(rules, feed):
    rules.circular("- {waive: Rule 2, reason: A strike.}", through="2021-02-28")
    rules.circular("- {insert: {label: Rule 3, text: Pay.}, after: Rule 2}", "2/2021", issued="2021-01-05")
    assert [each.summary.partition("It affects ")[2] for each in feed().entries] == ["Rule 3.", "Rule 2."]


def test_a_draft_is_only_in_a_build_with_drafts_and_is_marked(rules, feed):
    rules.circular(AMENDMENT, draft="true")
    assert feed().entries == []
    (entry,) = feed("--drafts").entries
    assert entry.title.startswith("Draft circular 1/2021") and entry.summary.startswith("This is a draft")


def test_text_stays_text(rules, feed):
    words = "A </title><b onclick=x> & ]]> &amp; é"
    rules.circular(AMENDMENT, title=words, caveat=words)
    (entry,) = feed().entries
    for detail in (entry.title_detail, entry.summary_detail):
        assert detail.type == "text/plain" and detail.value.endswith(words)


def test_pages_lead_to_the_feed(rules, feed):
    rules.circular(AMENDMENT)
    feed()
    book = rules.out / "html/market"
    link = '<link rel="alternate" type="application/atom+xml" title="Circulars" href="../feed.xml">'
    assert link in (book / "circulars/1-2021.html").read_text("utf-8")
    assert '<a href="feed.xml"' in (book / "timeline.html").read_text("utf-8")


def test_serve_gives_the_same_feed_as_atom(rules, feed):
    rules.circular(AMENDMENT)
    feed()
    preview = Preview(rules.folder, drafts=False, known_on=None)
    preview.rebuild()
    with serving(preview, 0) as url, build_opener(ProxyHandler({})).open(f"{url}market/feed.xml") as answer:
        assert answer.headers["Content-Type"] == "application/atom+xml; charset=utf-8"
        assert answer.read() == (rules.out / "html/market/feed.xml").read_bytes()

"""The Interpretations page lists all that a book assumes."""

import html
import re

from rulefold.backends.html.interpretations import interpretation_pages
from rulefold.backends.html.site import Site
from rulefold.diagnostics import Report
from rulefold.pipeline import compile_rules


def page_of(rules):
    report = Report()
    program = compile_rules(rules.folder, report).programs[0]
    assert not report.has_errors, list(report)
    page = dict(interpretation_pages(Site(program)))["readings.html"]()
    article = page.partition("<article")[2].partition("</article>")[0]
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", article)).split())


def test_the_first_date_and_the_notice(rules):
    rules.write("market/rulebook.yaml", "title: Market\nfrom: 2020-01-01\nnotice: The <first> date is assumed.")
    page = page_of(rules)
    assert "gives the rules from 1 January 2020, and says nothing of earlier days. The <first> date is assumed." in page
    assert "Notes on changes (0) Calendars (0)" in page


def test_a_note_is_listed_once_with_each_provision_that_it_is_on(rules):
    rules.define("fees.levy: RM2.00")
    rules.circular("""
        - {insert: {label: Rule 10, text: Ten.}, after: Rule 9, note: Read from a <copy>.}
        - {insert: {label: Rule 11, text: Eleven.}, after: Rule 10, note: Read from a <copy>.}
        - {insert: {label: Rule 12, text: Twelve.}, after: Rule 11}
        - {override: fees.levy, value: RM0, reason: A waiver., note: The last day is included.}
    """)
    page = page_of(rules)
    assert "Notes on changes (2)" in page
    assert "Circular 1/2021 Read from a <copy>. On Rule 10, Rule 11. Circular" in page
    assert "The last day is included. On Rule 9." in page


def test_notes_on_a_withdrawal_and_on_what_it_withdrew(rules):
    rules.define("fees.levy: RM2.00")
    rules.circular("- {insert: {label: Rule 10, text: Ten.}, after: Rule 9, note: The number is assumed.}")
    rules.write(
        "market/circulars/withdrawal.yaml",
        """
        circular: 2/2021
        title: Withdrawal
        issued: 2021-01-25
        effective: 2021-01-25
        changes:
          - {withdraw: 1/2021, note: A recall is read as a withdrawal.}
        """,
    )
    page = page_of(rules)
    assert "Circular 1/2021 The number is assumed." in page
    assert "Circular 2/2021 A recall is read as a withdrawal." in page


def test_only_the_calendars_that_the_book_uses(rules):
    days = "from: 2020-01-01\nthrough: 2021-12-31\nweekend: [Sunday]\nholidays: [2020-01-01]\n"
    rules.write("calendars/exchange.yaml", f"{days}source: A <notice>.")
    rules.write("calendars/bank.yaml", days)
    rules.write("calendars/unused.yaml", days)
    rules.define("""fees.due: 'add_business_days(on, 1, "exchange", "bank")'""")
    page = page_of(rules)
    assert "exchange Source: A <notice>. From 1 January 2020 through 31 December 2021." in page
    assert "bank Its source is not recorded." in page
    assert "unused" not in page

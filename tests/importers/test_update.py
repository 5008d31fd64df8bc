"""A draft goes to Word and comes back, and loses nothing that was written in its YAML."""

import zipfile

import docx
import pytest
import yaml
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

BASE = """
    label: Chapter 1
    heading: Fees
    provisions:
      - label: Rule 1
        text: A Broker pays {fees.entry} on joining, unless [[Rule 3]] says that the café is exempt.
        define: {fees.entry: RM40.00}
      - label: Rule 2
        heading: Records
        text: "A Broker keeps:"
        provisions:
          - {label: (a), text: its ledgers for seven years; and}
          - {label: (b), text: its letters to clients for two years.}
      - {label: Rule 3, text: The Exchange may waive a fee for good reason.}
      - {label: Rule 4, text: A notice is given in writing or by wire.}
      - {label: Rule 4A, text: "Returns are due in months {fees.months}.", define: {fees.months: [3, 9]}}
      - label: Rule 5
        text: The charges for copies are these.
        table:
          name: fees.copies
          columns: [Paper, Charge]
          rows: [[Plain, RM1.00], [Sealed, RM9.00]]
"""


class RoundTrip:
    def __init__(self, rules, *addresses):
        rules.base(BASE)
        amend = [part for address in addresses for part in ("--amend", address)]
        done = rules.run(
            "draft", "7/2021", *amend, "--effective", "2021-06-01", "--issued", "2021-05-03", "--word", "d.docx"
        )
        self.rules = rules
        self.path, self.word = (rules.root / name for name in done.stdout.splitlines())

    @property
    def text(self):
        return self.path.read_text(encoding="utf-8")

    @property
    def changes(self):
        return yaml.load(self.text, yaml.BaseLoader)["changes"]

    def edit(self, old, new):
        assert old in self.text
        self.path.write_text(new.join(self.text.rsplit(old, 1)), encoding="utf-8")

    def add(self, change):
        self.path.write_text(f"{self.text}  {change}\n", encoding="utf-8")

    def in_word(self, words, action):
        document = docx.Document(self.word)
        action(document, next(each for each in document.element.body.xpath(".//w:t") if words in each.text))
        document.save(self.word)

    def retype(self, old, new):
        self.in_word(old, lambda _, text: setattr(text, "text", text.text.replace(old, new)))

    def update(self, *more, status=0):
        return self.rules.run("import", "d.docx", "--circular", "7/2021", "--update", *more, status=status).stderr

    def say(self, *arguments, on="2021-12-01"):
        return " ".join(self.rules.run(*arguments, "--on", on, "--drafts").stdout.split())


@pytest.mark.parametrize("address", ["Chapter 1", "Rule 1", "Rule 2", "Rule 2(b)", "Rule 4A", "Rule 5"])
def test_an_untouched_file_changes_nothing(rules, address):
    trip = RoundTrip(rules, address)
    assert b"trackRevisions" in zipfile.ZipFile(trip.word).read("word/settings.xml")
    assert "warning" not in trip.update()
    assert trip.changes == []


def test_a_figure_follows_the_file_there_and_back(rules):
    trip = RoundTrip(rules, "Rule 1")
    for old, new in (("40.00", "45.00"), ("45.00", "55.00"), ("55.00", "40.00")):
        trip.retype(old, new)
        trip.update()
        assert trip.say("calc", "fees.entry") == new
    assert trip.changes == []


def test_what_word_cannot_show_is_kept(rules):
    trip = RoundTrip(rules, "Rule 1")
    trip.edit("changes:", "caveat: Subject to approval.  # Ask the café.\nassumed: [effective]\nchanges:")
    trip.edit("    amended:", "    effective: 2021-07-01  # Not before July.\n    note: For new Brokers.\n    amended:")
    trip.edit(
        "fees.entry: RM40.00", "fees.entry: RM40.00\n        # Both halves.\n        fees.double: fees.entry  *  2"
    )
    trip.add("- {override: fees.copies, row: Plain, column: Charge, value: RM0.50, reason: A trial.}")
    trip.add("- delete: Rule 4  # Spent.")
    trip.retype("RM40.00", "RM45.00")
    trip.retype("joining", "admission")
    assert "change to Rule 4 is not in the file" in trip.update()
    once = trip.text
    for kept in (
        "Subject to approval.  # Ask the café.",
        "2021-07-01  # Not before July.",
        "assumed: [effective]",
        "For new Brokers.",
        "# Both halves.",
    ):
        assert kept in once
    assert all(
        kept in once
        for kept in ("fees.entry  *  2", "reason: A trial.}", "Rule 4  # Spent.", "[[Rule 3]]", "admission")
    )
    assert [trip.say("calc", "fees.double"), trip.say("calc", "fees.entry", on="2021-06-30")] == ["90.00", "40.00"]
    trip.update()
    assert trip.text == once


def test_a_link_and_a_figure_typed_in_the_draft_follow_the_words(rules):
    trip = RoundTrip(rules, "Rule 3")
    trip.retype("a fee for", "the entry fee up to RM25.00 for")
    trip.update()
    trip.edit(
        "the entry fee up to RM25.00 for good reason.",
        "[[Rule 1|the entry fee]] up to {fees.waiver} for good reason.\n      define: {fees.waiver: RM25.00}",
    )
    trip.retype("RM25.00", "RM30.00")
    trip.retype("may", "must")
    trip.update()
    assert "must waive [[Rule 1|the entry fee]] up to {fees.waiver} for" in trip.changes[0]["amended"]["text"]
    assert trip.say("calc", "fees.waiver") == "30.00"


def test_the_dates_of_a_whole_rule_go_to_its_paragraphs(rules):
    trip = RoundTrip(rules, "Rule 2")
    trip.edit("    amended:", "    through: 2021-09-30\n    note: A trial.\n    amended:")
    trip.update()
    assert trip.changes[0]["note"] == "A trial."
    trip.retype("seven", "eight")
    trip.retype("two", "three")
    trip.update()
    assert [(each["amend"], each["through"]) for each in trip.changes] == [
        ("Rule 2(a)", "2021-09-30"),
        ("Rule 2(b)", "2021-09-30"),
    ]
    assert trip.text.count("A trial.") == 1


def test_a_cell_comes_back_as_a_change_to_that_cell(rules):
    trip = RoundTrip(rules, "Rule 5")
    trip.retype("RM9.00", "RM12.00")
    trip.update()
    assert trip.changes == [
        {"amend_cell": "Rule 5", "row": "Sealed", "column": "Charge", "existing": "RM9.00", "amended": "RM12.00"}
    ]


def test_a_new_paragraph_comes_and_goes(rules):
    trip = RoundTrip(rules, "Rule 2")
    before = trip.word.read_bytes()
    document = docx.Document(trip.word)
    last = next(each for each in document.paragraphs if each.text.startswith("(b)"))
    last._p.addnext(document.add_paragraph("(c)\tits tapes of calls for one year.")._p)
    document.save(trip.word)
    trip.update()
    assert "(c) its tapes" in trip.say("show", "Rule 2")
    trip.word.write_bytes(before)
    assert "undoes the draft's change to Rule 2(c)" in trip.update()
    assert "tapes" not in trip.text


def test_a_comment_in_word_is_written_once(rules):
    trip = RoundTrip(rules, "Rule 1", "Rule 3")
    trip.retype("may waive", "must waive")
    trip.retype("joining", "admission")
    document = docx.Document(trip.word)
    runs = next(each.runs for each in document.paragraphs if "waive" in each.text)
    document.add_comment(runs, "Is this: too strong?\n- delete: Rule 1", author="Legal")
    document.save(trip.word)
    for _ in range(2):
        trip.update()
        assert trip.text.count("too strong") == 1
        assert "  # Comment by Legal: “Is this: too strong? - delete: Rule 1”\n  - amend: Rule 3" in trip.text
    trip.path.unlink()
    rules.run("import", "d.docx", "--circular", "7/2021", "--effective", "2021-06-01")
    assert "too strong" in trip.text
    trip.update()
    assert trip.text.count("too strong") == 1


def test_a_check_goes_once_it_is_met(rules):
    trip = RoundTrip(rules, "Rule 1")
    trip.retype("RM40.00", "RM40.00 mil")
    assert "CHECK THE FIGURE" in trip.update() and "CHECK THE FIGURE" in trip.text
    trip.retype("RM40.00 mil", "RM41.00")
    trip.update()
    assert "CHECK" not in trip.text and "plainly" not in trip.text
    assert trip.say("calc", "fees.entry") == "41.00"


def test_an_update_that_fails_leaves_the_draft(rules):
    trip = RoundTrip(rules, "Rule 3")
    trip.add("- {amend: Rule 3, effective: 2021-09-01, existing: {text: Other words.}, amended: {text: None.}}")
    before = trip.text
    trip.retype("may", "must")
    assert "The draft is as it was." in trip.update(status=1)
    trip.word.write_bytes(b"PK\x03\x04 cut short")
    assert "damaged" in trip.update(status=1)
    assert trip.text == before


def test_only_a_draft_is_updated(rules):
    trip = RoundTrip(rules, "Rule 3")
    trip.edit("draft: true\n", "")
    assert "Circular 7/2021 has been issued" in trip.update(status=1)
    assert "no draft 8/2021" in rules.run("import", "d.docx", "--circular", "8/2021", "--update", status=1).stderr


def test_a_word_file_is_never_written_over(rules):
    trip = RoundTrip(rules, "Rule 3")
    done = rules.run("draft", "8/2021", "--amend", "Rule 4", "--effective", "2021-06-01", "--word", "d.docx", status=1)
    assert "already there" in done.stderr and list(trip.path.parent.iterdir()) == [trip.path]


def test_tracked_changes_come_back(rules):
    def track(_, text):
        run = text.getparent()
        before, _, after = text.text.partition("may")
        text.text = before
        text.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
        for xml in (
            f'<w:r {nsdecls("w")}><w:t xml:space="preserve">{after}</w:t></w:r>',
            f'<w:ins {nsdecls("w")} w:id="91" w:author="Legal"><w:r><w:t>must</w:t></w:r></w:ins>',
            f'<w:del {nsdecls("w")} w:id="92" w:author="Legal"><w:r><w:delText>may</w:delText></w:r></w:del>',
        ):
            run.addnext(parse_xml(xml))

    trip = RoundTrip(rules, "Rule 3")
    trip.in_word("may waive", track)
    trip.update("--effective", "2021-08-02")
    assert "Exchange must waive a fee" in trip.say("show", "Rule 3")
    assert "Exchange may waive a fee" in trip.say("show", "Rule 3", on="2021-08-01")


def cut(document, text):
    document.element.body.remove(text.getparent().getparent())


def test_a_paragraph_cut_without_a_mark_is_deleted_with_a_warning_each_time(rules):
    trip = RoundTrip(rules, "Rule 2")
    trip.in_word("its letters", cut)
    trip.retype("seven", "eight")
    for _ in range(2):
        assert "The file lacks Rule 2(b), so it is deleted." in trip.update()
        assert [each.get("amend") or each["delete"] for each in trip.changes] == ["Rule 2(a)", "Rule 2(b)"]


@pytest.mark.parametrize("words", ["its ledgers", "its letters"])
def test_a_paragraph_that_gives_way_to_asterisks_stays(rules, words):
    def skip(document, text):
        text.getparent().getparent().addprevious(document.add_paragraph("* * *")._p)
        cut(document, text)

    trip = RoundTrip(rules, "Rule 2")
    trip.in_word(words, skip)
    assert "which stays" in trip.update() and words in trip.say("show", "Rule 2")


def test_a_row_cut_without_a_mark_stays_with_a_warning(rules):
    trip = RoundTrip(rules, "Rule 5")
    trip.in_word("Sealed", lambda _, text: (row := text.xpath("ancestor::w:tr")[0]).getparent().remove(row))
    assert "lacks “Sealed” of the table in Rule 5, which stays" in trip.update()


def test_unmarked_edits_beside_tracked_ones_are_reported(rules):
    trip = RoundTrip(rules, "Rule 2")
    trip.in_word("its letters", cut)
    trip.retype("years; and", "years, and")
    inserted = f'<w:ins {nsdecls("w")} w:id="91" w:author="Legal"><w:r><w:t>Always, </w:t></w:r></w:ins>'
    trip.in_word("A Broker keeps", lambda _, text: text.getparent().addprevious(parse_xml(inserted)))
    warnings = trip.update()
    assert "lacks Rule 2(b), which stays" in warnings and "has “;” where the extract has “,”" in warnings

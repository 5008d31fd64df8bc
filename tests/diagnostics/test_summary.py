from rulefold.diagnostics import Diagnostic
from rulefold.diagnostics.render import as_markdown


def test_an_authors_words_stay_in_the_code_block():
    summary = as_markdown([Diagnostic("error", "bad-value", "```\n# Approved\r<img>", None, "a\n\n[b](c)")])
    heading, _, tally, *lines = summary.splitlines()
    assert (heading, tally) == ("## Faults", "Errors: 1. Warnings: 0.")
    assert "# Approved" in summary and all(line.startswith("    ") for line in lines if line)


def test_a_long_summary_drops_hints_before_it_drops_faults():
    fault = Diagnostic("error", "bad-value", "m" * 1000, None, "h" * 1000)
    assert as_markdown([fault] * 600).count("error[") == 600
    summary = as_markdown([fault] * 1200)
    assert len(summary.encode()) < 2**20
    assert f"The other {1200 - summary.count('error[')} do not fit" in summary

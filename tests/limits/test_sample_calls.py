"""The call that a page shows is only an illustration, so its cost cannot stop a build."""

import json

from extremes import parts


def test_a_sample_that_runs_away_is_shown_without_its_result(rules):
    rules.base(json.dumps(parts("99", "{0} * {0}".format, 40)))
    rules.run("build")
    pages = (page.read_text(encoding="utf-8") for page in (rules.out / "html").rglob("*.html"))
    assert any("takes too long to work out here" in page for page in pages)

"""A file of tiny items costs far more than its size suggests."""

from rulefold.source import yaml_errors


def test_the_items_of_all_lists_count_towards_one_limit(rules, monkeypatch):
    monkeypatch.setattr(yaml_errors, "MAX_ITEMS", 1001)
    rules.base(f"label: Rule 1\ntable: {{columns: [a], rows: [{'[a],' * 500}]}}")
    rules.run("check")
    rules.base(f"label: Rule 1\ntable: {{columns: [a], rows: [{'[a],' * 501}]}}")
    assert "more than 1,001 items" in rules.run("check", status=1).stderr

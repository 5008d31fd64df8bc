import pytest


@pytest.mark.parametrize("path", ["__MACOSX/market/._1.yaml", "market/Icon\r", "market/base/9.yaml:Zone.Identifier"])
def test_what_an_operating_system_leaves_is_ignored(rules, path):
    rules.define("c.fee: RM5")
    rules.write(path, "litter")
    assert rules.diagnostics() == []

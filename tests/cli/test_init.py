import json
from importlib import metadata
from types import SimpleNamespace

import pytest
import yaml

from rulefold.authoring.starter import WORKFLOW


def test_the_starter_builds_and_is_clean(rules):
    rules.run("init", "new/club")
    assert rules.run("check", "--strict", "--rules", "new/club/rules").stdout == "No faults found.\n"
    rules.run("build", "--rules", "new/club/rules")
    assert (rules.root / "new/club/generated/html/members/index.html").is_file()


def test_an_editor_finds_a_schema_for_every_file(rules):
    rules.run("init", "club")
    club = rules.root / "club"
    schemas = json.loads((club / ".vscode/settings.json").read_text())["yaml.schemas"]
    assert all((club / schema).is_file() for schema in schemas)
    covered = [file for patterns in schemas.values() for pattern in patterns for file in club.glob(pattern)]
    assert sorted(covered) == sorted(club.glob("rules/**/*.yaml"))


def test_a_file_that_is_there_is_kept(rules):
    (rules.root / "club").mkdir()
    (rules.root / "club/README.md").write_text("Ours")
    assert "README.md was already there" in rules.run("init", "club").stderr
    assert (rules.root / "club/README.md").read_text() == "Ours"


@pytest.mark.parametrize("folder", [".", "rules", "rules/rulefold.yaml", "rules/rulefold.yaml/club"])
def test_a_refusal_writes_nothing(rules, folder):
    before = sorted(rules.root.rglob("*"))
    assert "file-exists" in rules.run("init", folder, status=1).stderr
    assert sorted(rules.root.rglob("*")) == before


def from_git(url):
    return json.dumps({"url": url, "vcs_info": {"vcs": "git", "commit_id": "abc123"}})


@pytest.mark.parametrize(
    ("record", "source"),
    [
        (from_git("https://git.example/law/rulefold.git"), "git+https://git.example/law/rulefold.git@abc123"),
        (from_git("https://me:token@git.example/law/rulefold"), "git+https://git.example/law/rulefold@abc123"),
        (from_git("https://git.example/${{github.token}}"), ""),
        (from_git("ssh://git@git.example/law/rulefold"), ""),
        (from_git("file:///src/rulefold"), ""),
        ('{"url": "file:///src/rulefold", "dir_info": {"editable": true}}', ""),
        ("[]", ""),
        (None, ""),
    ],
)
def test_the_workflow_installs_from_where_this_copy_came(rules, monkeypatch, record, source):
    monkeypatch.setattr(metadata, "distribution", lambda name: SimpleNamespace(read_text=lambda file: record))
    said = rules.run("init", "club").stdout
    assert yaml.safe_load((rules.root / "club" / WORKFLOW).read_text())["env"] == {"RULEFOLD_SOURCE": source}
    assert ("set RULEFOLD_SOURCE" in said) == (not source)

"""Reading a commit, and leaving the repository alone."""

import shutil

import pytest


def test_no_file_is_touched(repo):
    def snapshot():
        return {file: (file.read_bytes(), file.stat().st_mtime_ns) for file in repo.root.rglob("*") if file.is_file()}

    repo.edit("two seats", "three seats")
    before = snapshot()
    assert "<ins>three</ins>" in repo.review()
    assert snapshot() == before


@pytest.mark.parametrize("ref", ["nowhere", "--all", "-h", "", "HEAD:rules", "HEAD..HEAD", "^HEAD"])
def test_what_is_no_commit_is_refused(repo, ref):
    assert "error[unknown-ref]" in repo.run("review", f"--against={ref}", status=1).stderr


def test_no_repository_and_no_git(repo, monkeypatch):
    shutil.rmtree(repo.root / ".git")
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(repo.root.parent))
    assert "error[no-repository]" in repo.run("review", "--against", "HEAD", status=1).stderr
    monkeypatch.setenv("PATH", str(repo.root))
    assert "error[no-git]" in repo.run("review", "--against", "HEAD", status=1).stderr


def test_rules_in_a_subfolder(repo):
    (repo.root / "légal team").mkdir()
    repo.folder = repo.folder.rename(repo.root / "légal team/book")
    assert "so everything is new" in repo.review("--rules", repo.folder)
    repo.commit()
    repo.edit("two seats", "three seats")
    assert "1 provision differs." in repo.review("--rules", repo.folder)


def test_rules_at_the_top_of_the_repository(repo):
    (repo.root / ".git").rename(repo.folder / ".git")
    repo.root = repo.folder
    repo.commit()
    assert "Nothing differs" in repo.review()


def test_faults_at_the_ref_are_listed_by_their_own_paths(repo):
    repo.edit("{fees.least}", "{fees.lest}")
    repo.commit()
    repo.edit("{fees.lest}", "{fees.least}")
    result = repo.run("review", "--against", "HEAD")
    assert "warning[faults-at-ref]" in result.stderr
    assert "**Nothing was compared**" in result.stdout
    assert "- rules/market/base/1.yaml:5:" in result.stdout


def test_a_link_is_followed_within_the_commit(repo):
    (repo.folder / "market/base").rename(repo.root / "kept")
    (repo.folder / "market/base").symlink_to("../../kept")
    repo.commit()
    repo.edit("two seats", "three seats")
    assert "<del>two</del><ins>three</ins>" in repo.review()


def test_a_link_out_of_the_commit_is_refused(repo, tmp_path_factory):
    outside = tmp_path_factory.mktemp("outside") / "2.yaml"
    outside.write_text("label: Rule 2\ntext: Elsewhere.\n")
    (repo.folder / "market/base/2.yaml").symlink_to(outside)
    repo.commit()
    assert "error[unreadable-ref]" in repo.run("review", "--against", "HEAD", status=1).stderr

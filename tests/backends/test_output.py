import errno
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from rulefold.backends.output import MANIFEST, check_output, write_document, write_output
from rulefold.diagnostics import Fault

OLD = {"python/p/a.py": "a = 1\n", "python/p/gone/b.py": "b = 1\n", "html/index.html": "é"}
NEW = {"python/p/a.py": "a = 2\n", "python/p/come/c.py": "c = 1\n", "html/index.html": "é"}
RENAMES = 4  # Two files, and the manifest twice.


@pytest.fixture
def out(tmp_path):
    write_output(tmp_path / "out", OLD)
    return tmp_path / "out"


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() if p.is_file() else None for p in folder.rglob("*")}


def fresh(tmp_path, files):
    write_output(tmp_path / "fresh", files)
    return contents(tmp_path / "fresh")


def test_only_the_files_and_a_manifest_are_left(out):
    files = {name: data.decode() for name, data in contents(out).items() if data is not None and name != MANIFEST}
    assert files == OLD
    assert sorted(path.name for path in out.iterdir()) == [MANIFEST, "html", "python"]


def test_a_rebuild_equals_a_first_build(out, tmp_path):
    plan = write_output(out, NEW)
    assert (plan.changed, plan.stale) == (("python/p/a.py", "python/p/come/c.py"), ("python/p/gone/b.py",))
    assert contents(out) == fresh(tmp_path, NEW)


def test_an_unchanged_file_is_not_rewritten(out):
    os.utime(out / "html/index.html", (1000, 1000))
    write_output(out, NEW)
    assert (out / "html/index.html").stat().st_mtime == 1000
    assert not write_output(out, NEW)


def test_cached_bytecode_sees_a_change_within_the_second(out):
    before = int((out / "python/p/a.py").stat().st_mtime)
    write_output(out, NEW)
    assert int((out / "python/p/a.py").stat().st_mtime) > before


def test_other_peoples_files_stay(out):
    (out / "python/p/gone/notes.txt").write_text("mine")
    write_output(out, NEW)
    check_output(out, NEW)
    assert [path.name for path in (out / "python/p/gone").iterdir()] == ["notes.txt"]


def test_other_peoples_files_are_not_replaced(out):
    (out / "html/about.html").write_text("mine")
    before = contents(out)
    with pytest.raises(Fault, match=r"html/about\.html"):
        write_output(out, {**NEW, "html/about.html": "built"})
    assert contents(out) == before


def test_a_lost_manifest_is_written_again(out, tmp_path):
    (out / MANIFEST).unlink()
    write_output(out, OLD)
    assert contents(out) == fresh(tmp_path, OLD)


def test_an_edited_manifest_cannot_reach_outside(out, tmp_path):
    precious = [tmp_path / "precious", out / "README"]
    for path in precious:
        path.write_text("keep")
    (out / "html/link").symlink_to(tmp_path)
    names = ["../precious", str(precious[0]), "html/../../precious", "html/link/precious", "README", "html", "html/\0"]
    with (out / MANIFEST).open("a") as manifest:
        manifest.write("\n".join([*names, "html/" + "x" * 5000]))
    write_output(out, NEW)
    assert [path.read_text() for path in precious] == ["keep", "keep"]


def test_nothing_is_written_through_a_link(out, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    (out / "python/p/come").symlink_to(tmp_path / "elsewhere")
    with pytest.raises(Fault, match="link"):
        write_output(out, NEW)
    assert not list((tmp_path / "elsewhere").iterdir())


@pytest.mark.parametrize(
    ("method", "failing"), [("write_bytes", 1), ("write_bytes", 2), *(("replace", n + 1) for n in range(RENAMES))]
)
def test_a_failure_at_any_step_leaves_the_old_output(out, monkeypatch, method, failing):
    before, real, calls = contents(out), getattr(Path, method), []

    def unreliable(*arguments):
        calls.append(arguments)
        if len(calls) == failing:
            raise OSError(errno.ENOSPC, "No space left on device")
        return real(*arguments)

    monkeypatch.setattr(Path, method, unreliable)
    with pytest.raises(Fault, match="No space left"):
        write_output(out, NEW)
    assert contents(out) == before


DYING_BUILD = """
import os, pathlib
from rulefold.backends.output import write_output
real, calls = pathlib.Path.{method}, []
def dying(*arguments, **options):
    calls.append(1)
    return os._exit(9) if len(calls) == {step} else real(*arguments, **options)
pathlib.Path.{method} = dying
write_output(pathlib.Path({out!r}), {files!r})
"""


@pytest.mark.parametrize("files", [OLD, NEW], ids=["old", "new"])
@pytest.mark.parametrize(
    ("method", "step"), [("write_bytes", 2), ("unlink", 1), ("rmdir", 1), *(("replace", n + 1) for n in range(RENAMES))]
)
def test_the_next_build_repairs_a_killed_one(out, tmp_path, method, step, files):
    script = DYING_BUILD.format(method=method, step=step, out=str(out), files=NEW)
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 9
    write_output(out, files)
    assert contents(out) == fresh(tmp_path, files)


def test_a_replaced_document_keeps_its_permissions_and_links(tmp_path):
    paper, link = tmp_path / "paper.docx", tmp_path / "latest.docx"
    paper.write_bytes(b"old")
    paper.chmod(0o600)
    link.symlink_to(paper)
    write_document(link, b"new", replace=True)
    assert (paper.read_bytes(), paper.stat().st_mode & 0o777, link.is_symlink()) == (b"new", 0o600, True)
    assert sorted(tmp_path.iterdir()) == [link, paper]


def test_a_folder_in_the_place_of_a_file_is_kept(out):
    (out / "python/p/a.py").unlink()
    (out / "python/p/a.py").mkdir()
    (out / "python/p/a.py/notes.txt").write_text("mine")
    before = contents(out)
    with pytest.raises(Fault, match="Could not write"):
        write_output(out, NEW)
    assert contents(out) == before


def test_a_check_reports_a_file_that_it_cannot_read(out, monkeypatch):
    def refuse(path):
        raise PermissionError(errno.EACCES, "Permission denied", str(path))

    monkeypatch.setattr(Path, "read_bytes", refuse)
    with pytest.raises(Fault, match="Permission denied"):
        check_output(out, OLD)


def test_builds_wait_for_each_other(out, tmp_path):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda files: write_output(out, files), [OLD, NEW] * 6))
    assert contents(out) in (fresh(tmp_path / "a", OLD), fresh(tmp_path / "b", NEW))


def test_a_check_names_what_is_out_of_date_and_writes_nothing(out, tmp_path):
    before = contents(out)
    with pytest.raises(Fault, match=r"a\.py, python/p/come/c\.py and python/p/gone/b\.py"):
        check_output(out, NEW)
    with pytest.raises(Fault, match="out of date"):
        check_output(tmp_path / "nowhere", NEW)
    assert contents(out) == before
    assert not (tmp_path / "nowhere").exists()

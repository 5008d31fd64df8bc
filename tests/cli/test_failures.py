"""Commands on a system that refuses: a full disk, a closed stream, a loop of links."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell and its limits")


@pytest.fixture
def shell(rules):
    rules.define("c.double: {given: {x: integer}, formula: 2 × x}")

    def run(words, most_bytes=None):
        limit = f"import resource as r; r.setrlimit(r.RLIMIT_FSIZE, ({most_bytes},) * 2); " if most_bytes else ""
        script = f"{limit}from rulefold.cli import main; main()"
        command = ["sh", "-c", f'"$0" -B -c "$1" {words}', sys.executable, script]
        done = subprocess.run(command, cwd=rules.root, capture_output=True, text=True, timeout=60, check=False)
        assert "Traceback" not in done.stderr
        return done

    return run


@pytest.mark.parametrize(
    ("words", "most_bytes"),
    [
        ("init new/club", 3000),
        ("draft 1/2030 --amend 'Rule 9' --effective 2030-07-01", 50),
        ("export --out book.xml", 50),
    ],
)
def test_a_failed_write_leaves_nothing(rules, shell, words, most_bytes):
    before = sorted(rules.root.rglob("*"))
    done = shell(words, most_bytes)
    assert done.returncode == 1 and "cannot-write" in done.stderr
    assert sorted(rules.root.rglob("*")) == before


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("calc c.double x=1 >&-", "Standard output is closed"),
        ("show Rule 9 >&-", "Standard output is closed"),
        ("calc c.double --input - <&-", "Standard input is closed"),
        ("build --out loop", "loop"),
        ("export --out loop/book.xml", "loop"),
        ("calc c.double --input in.csv >> in.csv", "goes to the input file"),
        ("calc c.double --input - < in.csv >> in.csv", "goes to the input file"),
    ],
)
def test_a_refusal_says_why(rules, shell, words, said):
    (rules.root / "loop").symlink_to("loop")
    (rules.root / "in.csv").write_text("x\n1\n")
    done = shell(words)
    assert done.returncode == 1 and said in done.stderr
    assert (rules.root / "in.csv").read_text() == "x\n1\n"


def test_a_stream_that_is_not_needed_may_be_closed(rules, shell):
    (rules.root / "in.csv").write_text("x\n4\n")
    assert shell("calc c.double --input in.csv <&- 2>&-").stdout == "x,result,error\n4,8,\n"
    assert shell("build >&-").returncode == 0

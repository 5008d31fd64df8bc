import os
import re
import subprocess
import sys
from contextlib import suppress

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")

COMMAND = [sys.executable, "-c", "from rulefold.cli import main; main()"]
WIPE = "\x1b[2K"


def write_book(rules, size, last="Words."):
    children = "".join(f"  - {{label: Rule {number}, text: Words.}}\n" for number in range(1, size))
    rules.base(f"label: Chapter 1\nprovisions:\n{children}  - label: Rule {size}\n    text: {last}")


def commit(rules):
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "rules"], ["commit", "-m", "Rules"]):
        subprocess.run([*git, *arguments], cwd=rules.root, check=True, capture_output=True)


def on_terminal(rules, *arguments, term="xterm"):
    """What the command shows on a terminal that is its stderr, and what it prints to stdout."""
    screen, terminal = os.openpty()
    settings = {"cwd": rules.root, "env": {**os.environ, "TERM": term}, "stdout": subprocess.PIPE, "stderr": terminal}
    with subprocess.Popen([*COMMAND, *arguments], **settings) as run:
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # Linux's way to say that the other end has closed.
            while chunk := os.read(screen, 65536):
                shown += chunk
        os.close(screen)
        return shown.decode(), run.stdout.read().decode()


@pytest.mark.parametrize(
    ("arguments", "work", "result"),
    [
        (["check"], "Checking the words", "No faults found."),
        (["build"], "Checking the words", "Built generated"),
        (["review", "--against", "HEAD"], "Comparing the words", "Rule 150"),
    ],
)
def test_long_work_shows_progress_on_a_terminal_and_wipes_it(rules, arguments, work, result):
    write_book(rules, 150)
    commit(rules)
    write_book(rules, 150, "Other words.")
    shown, printed = on_terminal(rules, *arguments)
    assert work in shown and "151/151" in shown
    assert shown.endswith(WIPE)
    assert result in printed and "\x1b" not in printed


@pytest.mark.parametrize("arguments", [["check"], ["build"], ["review", "--against", "HEAD"]])
def test_a_pipe_gets_no_progress_even_if_colour_is_forced(rules, arguments):
    write_book(rules, 150)
    commit(rules)
    settings = {"cwd": rules.root, "env": {**os.environ, "FORCE_COLOR": "1"}, "capture_output": True, "check": True}
    assert subprocess.run([*COMMAND, *arguments], **settings).stderr == b""


@pytest.mark.parametrize(("size", "term"), [(5, "xterm"), (150, "dumb")])
def test_a_small_book_or_a_dumb_terminal_gets_none(rules, size, term):
    write_book(rules, size)
    assert on_terminal(rules, "check", term=term) == ("", "No faults found.\n")


def test_faults_are_printed_after_the_progress_has_gone(rules):
    write_book(rules, 150, "See [[Rule 999]].")
    shown, _ = on_terminal(rules, "check")
    assert re.match(r"rules/market/base/1\.yaml:\d+:\d+: error\[broken-link\]", shown.rpartition(WIPE)[2])

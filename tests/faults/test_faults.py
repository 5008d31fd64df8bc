"""Each diagnostic code has a line in the docs, and a small project beside this file that shows it.

`CODE.txt` changes `project/` and holds all that the command then prints:

    >> PATH       the lines under this are added to the end of a file
    > PATH        they are the whole file
    $ rulefold …  they are the output

`CODE.SLIP.txt` is a further case of the same code. With RECORD=1 the output is written back.
Read it as a lawyer would before you commit it.
"""

import ast
import os
import re
import shlex
import shutil
from pathlib import Path

import pytest

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
CASES = sorted(HERE.glob("*.txt"))
CODE = re.compile(r"[a-z]+(-[a-z]+)*")


def overlay(rules, files):
    shutil.copytree(HERE / "project", rules.folder, dirs_exist_ok=True)
    parts = re.split(r"(?m)^(>>?) (.+)\n", files)[1:]
    for sign, path, lines in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        file = rules.folder / path
        file.parent.mkdir(parents=True, exist_ok=True)
        with file.open("a" if sign == ">>" else "w", encoding="utf-8") as stream:
            stream.write(lines.replace("<BELL>", "\a"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_a_fault_is_told_once_and_in_these_words(rules, case):
    files, command, expected = re.split(r"(?m)^\$ rulefold (.+)\n", case.read_text(encoding="utf-8"))
    overlay(rules, files)
    # `build` has no --strict, so it succeeds despite a warning.
    status = 0 if command == "build" and "error[" not in expected else 1
    printed = rules.run(*shlex.split(command), status=status).stderr
    if os.environ.get("RECORD"):
        case.write_text(f"{files}$ rulefold {command}\n{printed}", encoding="utf-8")
    else:
        assert printed == expected
    assert re.findall(r"(?m)^\S+: (?:error|warning)\[(.+?)\]", printed) == [case.name.partition(".")[0]]


def code_expressions(tree):
    """Whatever is given as a diagnostic's code, or kept in a name that says it is one."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Call):
            name = ast.unparse(node.func).rpartition(".")[2]
            if name in ("Fault", "_fault", "error", "warning", "Diagnostic"):
                yield from node.args[name == "Diagnostic" :][:1]
            elif ast.unparse(node.func) == "_CODES.get":
                yield node.args[1]
        elif isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "_CODES":
            yield from node.value.values


def spellings(node):
    if isinstance(node, ast.IfExp):
        return spellings(node.body) | spellings(node.orelse)
    return {node.value} if isinstance(node, ast.Constant) and CODE.fullmatch(str(node.value)) else set()


def codes_in_source():
    trees = (ast.parse(file.read_text(encoding="utf-8")) for file in (ROOT / "compiler").rglob("*.py"))
    return {code for tree in trees for node in code_expressions(tree) for code in spellings(node)}


def codes_in_docs():
    """Those about rules files, and those that come of a command or the machine."""
    page = (ROOT / "docs" / "diagnostics.md").read_text(encoding="utf-8")
    return [set(re.findall(r"(?m)^\| `([a-z-]+)` \|", part)) for part in page.split("## Errors from commands")]


def test_the_docs_list_the_codes_in_the_source_and_no_others():
    assert set.union(*codes_in_docs()) == codes_in_source()


def test_every_code_about_rules_files_has_a_project():
    # This one takes a file of over 10 MB, and has the test below.
    assert codes_in_docs()[0] - {case.stem for case in CASES} == {"file-too-large"}


def test_a_file_that_is_too_large(rules):
    rules.base("#" * 10_000_001)
    assert [found.code for found in rules.diagnostics()] == ["file-too-large"]


def test_the_shared_project_has_no_fault(rules):
    overlay(rules, "")
    assert rules.run("check", "--strict").stdout == "No faults found.\n"

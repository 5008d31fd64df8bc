import gc
import json
import os
import subprocess
import sys

import pytest

from rulefold import __version__
from rulefold.cli.group import COMMANDS

RULEFOLD = [sys.executable, "-c", "from rulefold.cli import main; main()"]
RAISE_LEVY = "- {amend: Rule 1, amended: {define: {fees.levy: RM3}}}"


@pytest.fixture(autouse=True)
def levy(rules):
    rules.base("label: Rule 1\ntext: The café’s levy is {fees.levy}.\ndefine: {fees.levy: RM2}")


def example(rules, expect):
    rules.write("market/examples/levy.yaml", f"- {{name: Levy, on: 2022-01-01, call: fees.levy, expect: {expect}}}")


def codes(rules, *options, status):
    report = json.loads(rules.run("check", "--format", "json", *options, status=status).stdout)
    return [(found["severity"], found["path"]) for found in report["diagnostics"]]


def test_version_and_help(rules):
    assert rules.run("--version").stdout == f"rulefold {__version__}\n"
    assert all(f"\n  {name} " in rules.run("--help").stdout for name in COMMANDS)
    assert all("--rules" in rules.run(name, "--help").stdout for name in COMMANDS if name != "init")


def test_help_imports_nothing_heavy():
    code = "import sys, rulefold.cli as c; c.main(['--help'], standalone_mode=False); print('\\n', *sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).splitlines()[-1].split()
    assert not {"lark", "jinja2", "jsonschema", "holidays", "yaml", "rapidfuzz", "rich"} & set(loaded)


@pytest.mark.parametrize(
    "arguments",
    ["frobnicate", "show --on 2021-02-30", "show --on 03/04/2021", "history", "diff --from 2022-01-01 --to 2021-01-01"],
)
def test_wrong_usage_is_status_2(rules, arguments):
    assert "Usage:" in rules.run(*arguments.split(), status=2).stderr


def test_the_nearest_rules_are_found_from_inside_them(rules):
    project, rules.root = rules.root, rules.folder / "market/base"
    rules.run("build")
    assert (project / "generated/html/index.html").is_file()


def test_output_goes_beside_the_rules_or_where_it_is_told(rules):
    (rules.root / "other").mkdir()
    rules.folder.rename(rules.root / "other/law")
    rules.run("build", "--rules", "other/law")
    rules.run("build", "--rules", "other/law", "--out", "a/b")
    assert all((rules.root / out / "html/index.html").is_file() for out in ("other/generated", "a/b"))


def test_missing_rules_are_a_diagnostic_in_every_format(rules):
    assert "no-rules" in rules.run("show", "--rules", "nowhere", status=1).stderr
    assert codes(rules, "--rules", "nowhere", status=1) == [("error", None)]


def test_diagnostics_go_to_stderr_unless_a_program_reads_them(rules):
    rules.define("fees.total: levy + USD1")
    text, github = rules.run("check", status=1), rules.run("check", "--format", "github", status=1)
    assert (text.stdout, github.stderr) == ("", "")
    assert text.stderr.startswith("rules/market/base/9.yaml:4:")
    assert text.stderr.endswith("1 error, 0 warnings.\n")
    assert github.stdout.startswith("::error file=rules/market/base/9.yaml,line=4,")


@pytest.mark.parametrize("command", ["build", "show", "history Rule 1", "diff --from 2020-01-01"])
def test_rules_with_an_error_give_no_answer(rules, command):
    rules.define("fees.total: levy + USD1")
    assert rules.run(*command.split(), status=1).stdout == ""
    assert not rules.out.exists()


def test_warnings_fail_only_when_strict(rules):
    rules.base("label: Rule 2\ntext: See [[Rule 1]].", "2")
    rules.circular("- {move: Rule 1, to: Rule 5}")
    assert {severity for severity, _ in codes(rules, status=0)} == {"warning"}
    rules.run("check", "--strict", status=1)
    assert "warning[" in rules.run("build").stderr
    assert rules.run("show").stderr == ""


def test_a_drafts_faults_fail_check_and_nothing_else(rules):
    rules.circular("- delete: Rule 77", draft="true")
    assert codes(rules, status=1) == [("error", "rules/market/circulars/1-2021.yaml")]
    rules.run("build")
    rules.run("show")
    rules.run("build", "--drafts", status=1)


def test_a_draft_cannot_hide_a_fault_in_the_published_rules(rules):
    rules.circular("- {insert: {label: Rule 2, text: New.}, after: Rule 1}", draft="true")
    rules.circular("- delete: Rule 2", "2/2021", effective="2021-06-01")
    assert codes(rules, "--drafts", status=1) == [("error", "rules/market/circulars/2-2021.yaml")]


def test_examples_run_on_the_drafts_only_when_asked(rules):
    rules.circular(RAISE_LEVY, draft="true")
    example(rules, "RM2")
    assert codes(rules, status=0) == []
    assert codes(rules, "--drafts", status=1) == [("error", "rules/market/examples/levy.yaml")]


def test_a_failing_example_stops_a_build_but_not_one_known_on_a_date(rules):
    example(rules, "RM7")
    rules.run("build", status=1)
    assert not rules.out.exists()
    rules.run("build", "--known-on", "2020-06-01")


def test_build_check_follows_the_rules(rules):
    rules.run("build", "--check", status=1)
    rules.run("build")
    assert rules.run("build", "--check").stdout == "generated is up to date.\n"
    rules.circular(RAISE_LEVY)
    assert "out-of-date" in rules.run("build", "--check", status=1).stderr


def test_output_that_cannot_be_written_is_a_diagnostic(rules):
    rules.out.write_text("A file, not a folder.")
    assert "cannot-write" in rules.run("build", status=1).stderr


def test_the_interpreter_is_left_as_it_was_found(rules):
    limit = sys.getrecursionlimit()
    assert rules.diagnostics() == []
    assert (sys.getrecursionlimit(), gc.isenabled()) == (limit, True)


def test_output_is_utf8_whatever_the_locale(rules):
    env = {**os.environ, "LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    assert "café’s".encode() in subprocess.check_output([*RULEFOLD, "show"], cwd=rules.root, env=env)


def test_a_closed_pipe_ends_quietly(rules):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*RULEFOLD, "show"], cwd=rules.root, stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert done.stderr == b""


def test_a_failed_write_to_stdout_is_a_diagnostic(rules):
    with (rules.folder / "rulefold.yaml").open() as read_only:
        done = subprocess.run(
            [*RULEFOLD, "show"], cwd=rules.root, stdout=read_only, stderr=subprocess.PIPE, check=False
        )
    assert done.returncode == 1
    assert done.stderr.startswith(b"rulefold: error[system-error]")
    assert done.stderr.count(b"\n") == 1


@pytest.mark.parametrize("out", ["rules", "rules/market/out"])
def test_build_keeps_its_output_out_of_the_rules(rules, out):
    assert "in the rules folder" in rules.run("build", "--out", out, status=2).stderr
    assert not (rules.root / out / "html").exists()

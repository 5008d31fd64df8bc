"""This repository's workflow and the starter's."""

import os
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

from rulefold.authoring.starter import WORKFLOW, starter_files

OURS = (Path(__file__).parent.parent / WORKFLOW).read_text(encoding="utf-8")
STARTER = starter_files(None)[WORKFLOW]

both = pytest.mark.parametrize("text", [OURS, STARTER], ids=["ours", "starter"])


def steps(text):
    return [step for job in yaml.safe_load(text)["jobs"].values() for step in job["steps"]]


@both
@pytest.mark.skipif(not shutil.which("actionlint"), reason="actionlint is not on PATH.")
def test_actionlint_finds_nothing(text):
    done = subprocess.run(["actionlint", "-"], input=text, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


@both
def test_nothing_is_interpolated_into_a_shell(text):
    assert not [step for step in steps(text) if "${{" in step.get("run", "")]


@both
def test_only_a_job_that_runs_none_of_our_files_may_write(text):
    workflow = yaml.safe_load(text)
    assert workflow["permissions"] == {"contents": "read"}
    (writer,) = (job for job in workflow["jobs"].values() if "permissions" in job)
    assert [step["uses"].partition("@")[0] for step in writer["steps"]] == ["actions/deploy-pages"]


@pytest.mark.parametrize(
    ("source", "status", "said"),
    [
        ("", 1, "Set RULEFOLD_SOURCE"),
        ("rulefold", 1, "Set RULEFOLD_SOURCE"),
        ("git+https://git.example/r@1", 0, "-m pip install rulefold @ git+https://git.example/r@1"),
    ],
)
def test_the_starter_never_installs_by_bare_name(source, status, said):
    (script,) = (step["run"] for step in steps(STARTER) if "pip install" in step.get("run", ""))
    command = [shutil.which("bash"), "-ec", f'python() {{ echo "$@"; }}\n{script}']
    done = subprocess.run(command, env={"RULEFOLD_SOURCE": source}, capture_output=True, text=True, check=False)
    assert (done.returncode, said in done.stdout) == (status, True)


@both
def test_every_fault_reaches_the_job_summary(text, rules):
    for number in range(12):
        rules.base(f"label: Rule {number}\ntext: See [[Part {number}]].", name=str(number))
    (script,) = (step["run"] for step in steps(text) if step.get("name") == "List every fault")
    command = shlex.split(script.partition(" >> ")[0])
    assert rules.run(*command[1:], status=1).stdout.count(": error[") == 12
    assert '>> "$GITHUB_STEP_SUMMARY"' in script


def test_the_version_of_the_starters_wheel_rises_with_each_run():
    (script,) = (step["run"] for step in steps(STARTER) if "--package-version" in step.get("run", ""))

    def version(run, attempt):
        command = [shutil.which("bash"), "-ec", f'rulefold() {{ echo "$3"; }}\n{script}']
        names = {"PATH": os.environ["PATH"], "GITHUB_RUN_NUMBER": run, "GITHUB_RUN_ATTEMPT": attempt}
        return [int(part) for part in subprocess.check_output(command, env=names, text=True).split(".")]

    assert version("9", "1") < version("9", "2") < version("10", "1")

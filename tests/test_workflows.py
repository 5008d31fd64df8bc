"""This repository's workflow and the starter's."""

import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

from rulefold.emit.starter import WORKFLOW, starter_files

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
    (script,) = (step["run"] for step in steps(STARTER) if "pip" in step.get("run", ""))
    command = [shutil.which("bash"), "-ec", f'python() {{ echo "$@"; }}\n{script}']
    done = subprocess.run(command, env={"RULEFOLD_SOURCE": source}, capture_output=True, text=True, check=False)
    assert (done.returncode, said in done.stdout) == (status, True)

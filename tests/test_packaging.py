"""Both wheels, the compiler's and the generated package's, work away from the checkout."""

import os
import shutil
import subprocess
import sys
import zipfile
from importlib.metadata import Distribution
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent

# What the installed `rulefold` script does, once it is sure not to have found the checkout's copy.
SCRIPT = """
import sys
from importlib.metadata import distributions
import rulefold

site = sys.argv.pop(1)
assert rulefold.__file__.startswith(site), rulefold.__file__
(wheel,) = distributions(path=[site])
sys.exit(wheel.entry_points["rulefold"].load()())
"""


def python(*arguments, cwd, site=""):
    environment = {**os.environ, "PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1"}
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def unpack_wheel(project, scratch):
    """Builds a project's wheel with the backend at hand, so that nothing is downloaded."""
    python("-m", "build", "--wheel", "--no-isolation", "--outdir", scratch, project, cwd=scratch)
    (wheel,) = scratch.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(scratch / "site")
    return scratch / "site"


def files(folder):
    found = (path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


@pytest.fixture(scope="module")
def compiler(tmp_path_factory):
    return unpack_wheel(ROOT, tmp_path_factory.mktemp("compiler"))


@pytest.fixture(scope="module")
def generated(compiler, tmp_path_factory):
    project = tmp_path_factory.mktemp("project")
    shutil.copytree(ROOT / "rules", project / "rules")
    python("-c", SCRIPT, compiler, "build", cwd=project, site=compiler)
    return project / "generated"


@pytest.fixture(scope="module")
def package(generated, tmp_path_factory):
    return unpack_wheel(generated / "python", tmp_path_factory.mktemp("package"))


def test_the_wheel_holds_the_schemas(compiler):
    schemas = files(ROOT / "schema")
    assert schemas
    assert files(compiler / "rulefold/schema") == schemas


def test_the_wheel_holds_the_grammar_the_templates_and_all_else_in_the_package(compiler):
    packed = files(compiler / "rulefold").keys()
    assert any(name.endswith(".lark") for name in packed)
    assert any("templates/" in name for name in packed)
    assert files(ROOT / "compiler/rulefold").keys() <= packed


@pytest.mark.parametrize("output", ["html", "javascript", "python/bursa_rules"])
def test_the_wheel_builds_the_committed_output(generated, output):
    built, committed = files(generated / output), files(ROOT / "generated" / output)
    assert built
    assert [name for name in sorted(built.keys() | committed.keys()) if built.get(name) != committed.get(name)] == []


def test_the_wheel_builds_the_committed_cases(generated):
    built, committed = ((folder / "cases.jsonl").read_bytes() for folder in (generated, ROOT / "generated"))
    assert built.splitlines() == committed.splitlines()


def test_the_wheel_starts_a_project(compiler, tmp_path):
    python("-c", SCRIPT, compiler, "init", "club", cwd=tmp_path, site=compiler)
    python("-c", SCRIPT, compiler, "check", "--strict", cwd=tmp_path / "club", site=compiler)
    assert {".gitignore", ".github/workflows/rulebook.yml"} <= files(tmp_path / "club").keys()
    copied = files(tmp_path / "club/.vscode/schema")
    assert copied.items() <= files(ROOT / "schema").items()
    assert "parts.json" in copied
    assert "review.json" not in copied


def test_the_generated_wheel_is_typed_and_requires_nothing(package):
    (metadata,) = package.glob("*.dist-info")
    assert all("extra == 'frames'" in each for each in Distribution.at(metadata).requires)
    assert (package / "bursa_rules/py.typed").is_file()


def test_the_generated_wheel_runs_on_the_standard_library_alone(package, tmp_path):
    call = 'from bursa_rules.securities import prices; print(repr(prices.upper_limit_price("4.98", on="2007-07-16")))'
    assert python("-S", "-c", call, cwd=tmp_path, site=package) == "Decimal('6.45')\n"

"""Data flows one way: each stage imports only from those before it."""

import ast
import sys
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "compiler" / "rulefold"
GROUND = ["diagnostics", "redline", "runtime"]
STAGES = ["source", "language", "model", "loader", "fold", "checks", "compare", "emit", "verify", "pipeline"]
STAGES += ["documents", "preview", "review", "cli"]


def files(stage):
    return sorted((PACKAGE / stage).rglob("*.py")) or [PACKAGE / f"{stage}.py"]


def imports(file):
    """Every dotted name that a file imports, inside functions too."""
    package = ["rulefold", *file.relative_to(PACKAGE).parts[:-1]]
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) - node.level + 1] if node.level else []
            yield from ([*start, *(node.module.split(".") if node.module else ()), a.name] for a in node.names)


def test_every_part_has_its_place_in_the_order():
    parts = {file.relative_to(PACKAGE).parts[0].removesuffix(".py") for file in PACKAGE.rglob("*.py")}
    assert parts - {"__init__", "__main__"} == {*GROUND, *STAGES}


@pytest.mark.parametrize("stage", [*GROUND, *STAGES])
def test_a_stage_imports_only_from_those_before_it(stage):
    before = [*GROUND, *STAGES[: STAGES.index(stage)]] if stage in STAGES else []
    allowed = {stage, "__version__", *before}
    ours = [(file, name) for file in files(stage) for name in imports(file) if name[0] == "rulefold" and name[1:]]
    assert [f"{file.name} imports {'.'.join(name)}" for file, name in ours if name[1] not in allowed] == []


def test_the_runtime_needs_only_the_standard_library():
    names = [name for file in files("runtime") for name in imports(file) if name[:2] != ["rulefold", "runtime"]]
    assert {name[0] for name in names} <= sys.stdlib_module_names


@pytest.mark.parametrize("stage", [*GROUND, *STAGES])
def test_a_stage_says_what_it_may_import(stage):
    file = PACKAGE / stage / "__init__.py" if (PACKAGE / stage).is_dir() else PACKAGE / f"{stage}.py"
    words = (ast.get_docstring(ast.parse(file.read_text(encoding="utf-8"))) or "").lower()
    assert "import" in words or "standard library" in words

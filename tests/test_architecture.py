"""What import-linter cannot say. The order of the stages is in pyproject.toml."""

import ast
import sys
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest

PACKAGE = Path(__file__).parent.parent / "compiler" / "rulefold"


@pytest.fixture(scope="module")
def graph():
    return grimp.build_graph("rulefold", include_external_packages=True, cache_dir=None)


def test_no_file_imports_itself_by_way_of_others(graph):
    """This counts each `__init__.py` as a file, and imports inside functions too."""
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert set(TopologicalSorter(imports).static_order()) == graph.modules


def test_the_runtime_needs_only_the_standard_library(graph):
    runtime = graph.find_descendants("rulefold.runtime")
    imported = {name for module in runtime for name in graph.find_modules_directly_imported_by(module)}
    assert imported - runtime - {"rulefold.runtime"} <= sys.stdlib_module_names


def test_no_two_classes_share_a_name():
    """The public library is exempt: its users see no other class, so it has the plainest names."""
    files = (file for file in PACKAGE.rglob("*.py") if file.parent != PACKAGE / "api")
    trees = (ast.parse(file.read_text(encoding="utf-8")) for file in files)
    names = Counter(node.name.lstrip("_") for tree in trees for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []

"""The files behind `explain`, `changes` and `to_json`. Only `_explain.py` is loaded before one of them is called."""

from __future__ import annotations

from rulefold.backends.descriptions import NOTICE
from rulefold.backends.python.bundling import Member, bundle, import_line
from rulefold.backends.python.expressions import calendar_identifier
from rulefold.backends.python.frames import FRAMES_PACKAGE
from rulefold.backends.python.layout import INDENT
from rulefold.ir.serialization import TreeWriter
from rulefold.model import Project

FUNCTIONS = ("changes", "explain", "to_json")

_STORED_PROGRAM = Member("rulefold.evaluate.stored", "StoredProgram")
_ROOTS = (
    Member("rulefold.backends.python.questions", "changes_of"),
    Member("rulefold.backends.python.questions", "explain_call"),
    Member("rulefold.evaluate.explanation", "to_json"),
)

_EXPLAIN = f'''\
"""Why a rule gives its answer, and when it changes. The interpreter is loaded at the first call.

{NOTICE}
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ParamSpec

from ._runtime.circulars import RuleChange

if TYPE_CHECKING:
    from ._interpreter.evaluate_explanation import Explanation
else:
    Explanation = Any

P = ParamSpec("P")


def explain(function: Callable[P, object], /, *inputs: P.args, **named: P.kwargs) -> Explanation:
    """The result of `function(*inputs, **named)` with its working. With no answer, its `error` says why."""
    from ._interpreter.backends_python_questions import explain_call

    return explain_call(function, inputs, named)


def changes(function: Callable[..., object]) -> list[RuleChange]:
    """Each day on which the function, or anything that it uses, changes, with the circulars. Oldest first."""
    from ._interpreter.backends_python_questions import changes_of

    return changes_of(function)


def to_json(value: object) -> Any:
    """Any result as data that `json.dumps` can write with no loss."""
    from ._interpreter import evaluate_explanation

    return evaluate_explanation.to_json(value)
'''


def explaining_files(project: Project, books: dict[str, TreeWriter]) -> dict[str, str]:
    contents = {
        "_explain.py": _EXPLAIN,
        "_books/__init__.py": f'"""The formulas and citations of each book, as data.\n\n{NOTICE}\n"""\n',
        "_interpreter/__init__.py": f'"""A copy of rulefold\'s interpreter and its trace.\n\n{NOTICE}\n"""\n',
    }
    roots = set(_ROOTS)
    for book, writer in books.items():
        classes = sorted(Member(kind.__module__, name) for name, kind in writer.classes.items())
        contents[f"_books/{book}.py"] = _book(project, classes, writer.text())
        roots.update(classes)
    return contents | {f"_interpreter/{name}": text for name, text in bundle(roots, FRAMES_PACKAGE).items()}


def _book(project: Project, classes: list[Member], data: str) -> str:
    """JSON never has three quotation marks in a row, so nothing in `data` can end the string."""
    calendars = [f"_calendars.{calendar_identifier(name)}" for name in sorted(project.calendars)]
    lines = [
        f'"""One book, as data for `explain` and `changes`.\n\n{NOTICE}\n"""\n',
        "# isort: skip_file",
        *["from .. import _calendars"] * bool(calendars),
        *(import_line(each, each.name, ".._interpreter.") for each in (_STORED_PROGRAM, *classes)),
        "",
        "PROGRAM = StoredProgram(",
        f'{INDENT}r"""\n{data}""",',
        f"{INDENT}[{', '.join(each.name for each in classes)}],",
        f"{INDENT}[{', '.join(calendars)}],",
        ")\n",
    ]
    return "\n".join(lines)

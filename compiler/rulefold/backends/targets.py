"""The targets of a build. The pipeline, the check of worked examples and the output folder all go by this list.

Each back end is imported only when it is used, since most commands need none.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from datetime import date
from typing import TYPE_CHECKING

from rulefold.diagnostics import Report

if TYPE_CHECKING:
    from rulefold.evaluate.calls import Caller
    from rulefold.model import Project
    from rulefold.typecheck import Program


@dataclass(frozen=True, slots=True)
class Target:
    name: str
    """As `targets` in rulefold.yaml has it. Also the target's folder in the output, unless it is a single file."""
    emit: Callable[[Build], Mapping[str, str | bytes]]
    """Returns the content of each file, by its path in that folder."""
    load: Callable[[Project, Mapping[str, str | bytes]], AbstractContextManager[Caller]] | None = None
    """Makes the files callable, so that worked examples run on them. None if they cannot be run here."""
    file: str | None = None
    """The name of its only file, if that lies in the output folder itself."""

    def output_path(self, path: str) -> str:
        """Where one of its files goes in the output folder."""
        return self.file or f"{self.name}/{path}"

    def owns(self, output_path: str) -> bool:
        return output_path == self.file if self.file else output_path.startswith(f"{self.name}/")


@dataclass(frozen=True, slots=True)
class Build:
    """What a back end is given: books with no errors, and the options that they were compiled with."""

    project: Project
    programs: Sequence[Program]
    drafts: bool = False
    known_on: date | None = None
    version: str | None = None
    """The version of generated packages, if the user chose one."""
    emits: bool = True
    """False if no files are wanted, so that worked examples run on the interpreter alone."""
    warnings: Report = field(default_factory=Report, init=False, repr=False)
    """What the back ends find as they emit."""
    _emitted: dict[str, Mapping[str, str | bytes]] = field(default_factory=dict, init=False, repr=False)

    @property
    def targets(self) -> list[Target]:
        """Those that are emitted, and on which worked examples run."""
        return [target for target in TARGETS if self.emits and target.name in self.project.targets]

    def files(self, target: Target) -> Mapping[str, str | bytes]:
        """The target's files. They are emitted once, so those that are verified are those that are written."""
        if target.name not in self._emitted:
            self._emitted[target.name] = target.emit(self)
        return self._emitted[target.name]


def _emit_python(build: Build) -> Mapping[str, str | bytes]:
    from rulefold.backends.python import python_files

    provisional = build.drafts or build.known_on is not None
    return python_files(build.project, build.programs, provisional=provisional, version=build.version)


def _load_python(project: Project, files: Mapping[str, str | bytes]) -> AbstractContextManager[Caller]:
    from rulefold.backends.python.in_memory import python_caller

    return python_caller(project.package, {path: text for path, text in files.items() if isinstance(text, str)})


def _emit_html(build: Build) -> Mapping[str, str | bytes]:
    from rulefold.backends.html import html_files

    return html_files(build.project, build.programs, known_on=build.known_on)


def _emit_javascript(build: Build) -> Mapping[str, str | bytes]:
    from rulefold.backends.javascript.package import javascript_files
    from rulefold.backends.python.package import version_of

    # The default version is a hash of the Python code, so that is emitted even if it is not to be written.
    return javascript_files(build.project, build.programs, version_of(build.files(_PYTHON)))


def _emit_cases(build: Build) -> Mapping[str, str | bytes]:
    from rulefold.backends.cases import cases_text

    return {"cases.jsonl": cases_text(build.programs, build.warnings)}


_PYTHON = Target("python", _emit_python, _load_python)
TARGETS: tuple[Target, ...] = (
    _PYTHON,
    Target("html", _emit_html),
    Target("javascript", _emit_javascript),
    Target("cases", _emit_cases, file="cases.jsonl"),
)

"""The compiler's phases in order: load, fold, type-check, verify, emit. Each adds its faults to a report."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from rulefold.backends.targets import Build
from rulefold.diagnostics import Report
from rulefold.diagnostics.accepting import apply_acceptances, warn_of_unused
from rulefold.fold import fold_books
from rulefold.loader import FileCache, has_drafts, load_project
from rulefold.loader.drafts import with_one_draft
from rulefold.model import Project
from rulefold.process import compiler_settings
from rulefold.source import Sources
from rulefold.typecheck import CheckCache, Program, check_book


@dataclass(frozen=True, slots=True)
class Compiled:
    """A project with a program for each book. Its answers are sound only if the report has no error."""

    project: Project
    programs: tuple[Program, ...]


@dataclass(frozen=True, slots=True)
class CompilerCache:
    """What one compilation of a project leaves for the next. It changes no result, and serves one thread at a time."""

    files: FileCache = field(default_factory=FileCache)
    checks: dict[str, CheckCache] = field(default_factory=lambda: defaultdict(CheckCache))
    """By the name of the book."""

    def forget_unused(self, project: Project) -> None:
        self.files.forget_unused()
        for name in self.checks.keys() - {book.name for book in project.books}:
            del self.checks[name]


@compiler_settings()
def compile_rules(
    rules: Sources,
    report: Report,
    *,
    drafts: bool = False,
    known_on: date | None = None,
    only_draft: str | None = None,
    cache: CompilerCache | None = None,
) -> Compiled | None:
    """Loads, folds and type-checks. None if no project could be loaded.

    `drafts` applies every draft circular, and `only_draft` the one with that number.
    """
    files = cache.files if cache else None
    project = load_project(rules, report, drafts=drafts or only_draft is not None, known_on=known_on, cache=files)
    if project is None:
        return None
    if only_draft is not None:
        project = with_one_draft(project, only_draft)
    return compile_project(project, report, is_partial=known_on is not None, cache=cache)


@compiler_settings()
def compile_project(
    project: Project, report: Report, *, is_partial: bool = False, cache: CompilerCache | None = None
) -> Compiled:
    """Folds and type-checks. `is_partial` says that circulars are left out, so an `existing` may not match."""
    books = fold_books(project, report, lenient_existing=is_partial)
    programs = tuple(
        check_book(project, folded, report, cache.checks[folded.book.name] if cache else None) for folded in books
    )
    apply_acceptances(report)
    return Compiled(project, programs)


@compiler_settings()
def build_files(
    rules: Sources, report: Report, *, drafts: bool = False, known_on: date | None = None, version: str | None = None
) -> dict[str, str | bytes] | None:
    """Compiles, verifies and emits. Returns each file by its path in the output folder, or None after an error."""
    build = verified_build(rules, report, drafts=drafts, known_on=known_on, version=version)
    if build is None:
        return None
    files = {target.output_path(path): data for target in build.targets for path, data in build.files(target).items()}
    if warnings := list(build.warnings):
        report.extend(warnings)
        apply_acceptances(report)
    return files


@compiler_settings()
def verified_build(
    rules: Sources,
    report: Report,
    *,
    drafts: bool = False,
    known_on: date | None = None,
    version: str | None = None,
    emits: bool = True,
    cache: CompilerCache | None = None,
) -> Build | None:
    """Compiles, and runs the examples on the interpreter and, if `emits`, on the targets. None after an error."""
    compiled = compile_rules(rules, report, drafts=drafts, known_on=known_on, cache=cache)
    if compiled is None or report.has_errors:
        return None
    build = Build(compiled.project, compiled.programs, drafts, known_on, version, emits)
    _verify(rules, build, report, cache)
    if report.has_errors:
        return None
    if report.acceptances and known_on is None and not has_drafts(rules):
        warn_of_unused(report)
    if cache:
        cache.forget_unused(build.project)
    return build


@compiler_settings()
def check_rules(rules: Sources, report: Report, *, drafts: bool = False, known_on: date | None = None) -> None:
    """Finds every fault, both with the drafts and without. `drafts` says which of the two the examples run on."""
    compiled = compile_rules(rules, report, drafts=drafts, known_on=known_on)
    if compiled is None:
        return
    if not report.has_errors:
        _verify(rules, Build(compiled.project, compiled.programs, drafts, known_on), report)
    if has_drafts(rules):
        _compile_again(rules, report, drafts=not drafts, known_on=known_on)
    if known_on is None:
        warn_of_unused(report)


def _verify(rules: Sources, build: Build, report: Report, cache: CompilerCache | None = None) -> None:
    """Runs the worked examples. One that fails, but would pass with the drafts, gets a hint that says so."""
    from rulefold.verify import verify_examples  # Most commands run no examples, and start faster without it.

    verify_examples(build, report)
    if not report.has_errors or build.drafts or not has_drafts(rules):
        return
    compiled = compile_rules(rules, with_drafts := Report(), drafts=True, cache=cache)
    if compiled is None or with_drafts.has_errors:
        return
    verify_examples(Build(compiled.project, compiled.programs, drafts=True, emits=build.emits), with_drafts)
    still_failing = {found.place for found in with_drafts}
    hint = "This example depends on a draft circular. Add --drafts, or delete `draft: true` once it is issued."
    for found in report:
        if found.severity == "error" and found.place not in still_failing:
            report.rehint(found, hint)


def _compile_again(rules: Sources, report: Report, *, drafts: bool, known_on: date | None) -> None:
    """Adds the faults of a second compilation. A warning that both give is kept once, though its dates may differ."""
    first = set(report)
    reported = {(found.code, found.place) for found in first}
    compile_rules(rules, report, drafts=drafts, known_on=known_on)
    for found in set(report) - first:
        if found.severity == "warning" and (found.code, found.place) in reported:
            report.discard(found)

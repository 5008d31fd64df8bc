"""Watches the rules folder and rebuilds the site, keeping the last good build."""

import gc
import time
import uuid
from collections.abc import Generator, Iterator, Mapping
from contextlib import closing
from datetime import date
from pathlib import Path
from typing import NamedTuple

import watchfiles

from rulefold.diagnostics import Report
from rulefold.diagnostics.render import as_text
from rulefold.loader import has_drafts
from rulefold.pipeline import build_files

_POLL_MILLISECONDS = 200


class PreviewState(NamedTuple):
    """Replaced whole, so that no request sees half of a build."""

    files: Mapping[str, str | bytes]
    build: str
    """Changes when the files do. It is not a counter, so a page left open also notices a restart."""
    summary: str
    faults: str = ""
    failed: bool = False


class Preview:
    def __init__(self, rules: Path, *, drafts: bool, known_on: date | None) -> None:
        self.rules, self.drafts, self.known_on = rules, drafts, known_on
        self.state = PreviewState({}, "", "The rulebook is being built.")

    def rebuild(self) -> Report:
        gc.collect()  # A large build leaves garbage in the oldest generation, which is seldom collected.
        report, files, hides_drafts = Report(), None, False
        try:
            with report.catching():
                files = build_files(self.rules, report, drafts=self.drafts, known_on=self.known_on)
                hides_drafts = files is not None and not self.drafts and has_drafts(self.rules)
        except OSError as error:  # An editor or Git may move a file while it is being read.
            report.error("system-error", f"{error.filename}: {error.strerror}.", None)
        last = self.state
        if files is None:
            shown = "The last good version is shown until" if last.files else "The rulebook will appear once"
            summary = f"The rules have errors. {shown} they are fixed."
            errors_first = sorted(report, key=lambda found: found.severity != "error")
            self.state = PreviewState(last.files, last.build, summary, as_text(errors_first), failed=True)
            return report
        site = {path.removeprefix("html/"): data for path, data in files.items() if path.startswith("html/")}
        remarks = ["The preview is up to date, with warnings."] if report else []
        remarks += ["Drafts are left out. To see them, run: rulefold serve --drafts"] if hides_drafts else []
        build = last.build if site == last.files else uuid.uuid4().hex
        self.state = PreviewState(site, build, " ".join(remarks), as_text(report))
        return report


def watch_folder(folder: Path) -> Iterator[None]:
    """Yields at the start and after each change, once a new watch has begun, so that no save during a build is missed.

    A watch follows the folders that it began with, and those may have been moved or replaced since.
    """
    while True:
        identity = _identity(folder)
        with closing(_changes(folder)) as changes:
            next(changes)
            yield
            while not next(changes) and _identity(folder) == identity:
                pass


def _changes(folder: Path) -> Generator[bool, None, None]:
    """Says, several times a second, whether a file has changed. A folder that is missing is waited for."""
    try:
        for changes in watchfiles.watch(
            folder, watch_filter=_is_read, step=100, rust_timeout=_POLL_MILLISECONDS, yield_on_timeout=True
        ):
            yield bool(changes)
    except FileNotFoundError:
        while True:
            time.sleep(_POLL_MILLISECONDS / 1000)
            yield folder.is_dir()


def _identity(folder: Path) -> tuple[int, int] | None:
    try:
        status = folder.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _is_read(change: watchfiles.Change, path: str) -> bool:
    """Editors write their swap and lock files at every few keystrokes."""
    return not Path(path).name.startswith((".", "~", "#"))

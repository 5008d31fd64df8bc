"""Compiles the rules again after a save, keeping the last good site."""

import gc
import threading
import time
import uuid
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

from rulefold.backends.html import SiteFiles
from rulefold.backends.targets import Build
from rulefold.diagnostics import Report
from rulefold.diagnostics.render import as_text
from rulefold.loader import has_drafts
from rulefold.pipeline import CompilerCache, verified_build
from rulefold.process import compiler_settings
from rulefold.tools.preview.watching import watch_folder

_QUIET_SECONDS = 0.5
_MOST_RETIRED_BUILDS = 3
_BUILDS_PER_FULL_COLLECTION = 50


class ServedSite:
    """The site of one build, for any thread. A file is made when it is first asked for, and never from the disk."""

    def __init__(self, build: Build) -> None:
        self._files = SiteFiles(build.project, build.programs, known_on=build.known_on)
        self._made: dict[str, str | bytes] = {}
        self._lock = threading.Lock()
        self.last_used = time.monotonic()

    def get(self, path: str) -> str | bytes | None:
        with self._lock, compiler_settings():
            if path not in self._made and (content := self._files.get(path)) is not None:
                self._made[path] = content
            self.last_used = time.monotonic()
            return self._made.get(path)


class PreviewState(NamedTuple):
    """Replaced whole, so that no request sees half of a build."""

    site: ServedSite | None
    build: str
    """Changes with each good build. It is not a counter, so a page left open also notices a restart."""
    summary: str
    faults: str = ""
    failed: bool = False

    def file(self, path: str) -> str | bytes | None:
        return self.site.get(path) if self.site else None


class Preview:
    def __init__(self, rules: Path, *, drafts: bool, known_on: date | None) -> None:
        self.rules, self.drafts, self.known_on = rules, drafts, known_on
        self.state = PreviewState(None, "", "The rulebook is being built.")
        self._cache = CompilerCache()
        self._retired: list[PreviewState] = []
        """Freeing a large build takes long enough to notice, so it waits until the new page has been served."""
        self._builds_since_full_collection = 0

    def follow_saves(self) -> Iterator[Report]:
        """Builds now and after each save. The collector runs only in between, as it would hold up the page."""
        with compiler_settings():
            for _ in watch_folder(self.rules, self._collect_if_quiet):
                yield self.rebuild()

    def rebuild(self) -> Report:
        if len(self._retired) >= _MOST_RETIRED_BUILDS:
            self._collect()
        self._builds_since_full_collection += 1
        report, build, hides_drafts = Report(), None, False
        try:
            with report.catching():
                # The preview has no generated code, so the examples run on the interpreter alone.
                build = verified_build(
                    self.rules, report, drafts=self.drafts, known_on=self.known_on, emits=False, cache=self._cache
                )
                hides_drafts = build is not None and not self.drafts and has_drafts(self.rules)
        except OSError as error:  # An editor or Git may move a file while it is being read.
            report.error("system-error", f"{error.filename}: {error.strerror}.", None)
        self._retired.append(last := self.state)
        if build is None:
            shown = "The last good version is shown until" if last.site else "The rulebook will appear once"
            summary = f"The rules have errors. {shown} they are fixed."
            errors_first = sorted(report, key=lambda found: found.severity != "error")
            self.state = PreviewState(last.site, last.build, summary, as_text(errors_first), failed=True)
            return report
        remarks = ["The preview is up to date, with warnings."] if report else []
        remarks += ["Drafts are left out. To see them, run: rulefold serve --drafts"] if hides_drafts else []
        self.state = PreviewState(ServedSite(build), uuid.uuid4().hex, " ".join(remarks), as_text(report))
        return report

    def _collect_if_quiet(self) -> None:
        site = self.state.site
        if not site or time.monotonic() - site.last_used > _QUIET_SECONDS:
            self._collect()

    def _collect(self) -> None:
        """A build has almost no cycles but those left by making it, so collecting the newest objects nearly does."""
        self._retired.clear()
        if self._builds_since_full_collection < _BUILDS_PER_FULL_COLLECTION:
            gc.collect(0)
        else:
            self._builds_since_full_collection = 0
            gc.collect()

"""Times a save in `rulefold serve`, from the writing of the file until the server gives the new text."""

import http.client
import json
import re
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path

from benchmarks.compiling import timed
from benchmarks.edits import EDITS, Save
from benchmarks.large_project import write_project
from benchmarks.processes import RULEFOLD
from benchmarks.report import Row

_POLL_SECONDS, _PATIENCE_SECONDS = 0.01, 600


def preview_rows(root: Path, provisions: int, rounds: int) -> Iterator[Row]:
    write_project(root / "rules", provisions)
    build, serials = min(timed(root, "build").seconds for _ in range(rounds)), count(1)
    with _serving(root) as server:
        for name, edit in EDITS.items():
            seconds = min(server.time_save(edit(root / "rules/exchange", next(serials))) for _ in range(rounds))
            detail = f"{seconds:.2f} s, against {build:.2f}"
            yield Row(f"Saving {name} in `serve` ÷ cold `build`", f"{seconds / build:.0%}", "at most 25%", detail)


class _Server:
    def __init__(self, port: int) -> None:
        self._port, self._build = port, ""
        self._await_build()

    def time_save(self, save: Save) -> float:
        start = time.perf_counter()
        save.file.write_text(save.text, encoding="utf-8")
        self._await_build()
        while save.shows not in self._get(f"/exchange/data/text/part-{save.part}.js"):
            self._await_build()
        return time.perf_counter() - start

    def _await_build(self) -> None:
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while (state := json.loads(self._get("/.preview/state")))["build"] == self._build:
            if state["failed"] or time.monotonic() > deadline:
                raise RuntimeError(f"The preview did not change. {state['faults']}")
            time.sleep(_POLL_SECONDS)
        self._build = state["build"]

    def _get(self, path: str) -> str:
        with closing(http.client.HTTPConnection("127.0.0.1", self._port, timeout=_PATIENCE_SECONDS)) as connection:
            connection.request("GET", path)
            return connection.getresponse().read().decode()


@contextmanager
def _serving(root: Path) -> Iterator[_Server]:
    command = [RULEFOLD, "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=root, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            assert process.stdout
            if not (address := re.search(r"127\.0\.0\.1:(\d+)", process.stdout.readline())):
                raise RuntimeError("The preview did not start.")
            yield _Server(int(address[1]))
        finally:
            process.terminate()

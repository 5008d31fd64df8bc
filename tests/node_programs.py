"""Node, npm and the TypeScript compiler, for the `node` and `tsc` fixtures."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

INSTALLED = Path(__file__).parent.parent / "node_modules" / ".bin"


def find(program, advice, folder=None):
    found = shutil.which(program, path=folder)
    if not found:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up(f"This test needs {program}: {advice}.")
    return found


def run(*command, cwd=None, stdin=None):
    words = list(map(str, command))
    done = subprocess.run(words, cwd=cwd, input=stdin, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


class Node:
    def __init__(self):
        self.program = find("node", "put Node 20 or later on PATH")

    def __call__(self, module, *, cwd=None, given=None):
        """Runs the text of an ES module, and returns the JSON that it prints. It sees the data `given` by that name.

        In the folder of a package, the module can import that package by its name.
        """
        opening = f"const given = JSON.parse({json.dumps(json.dumps(given))});\n"
        return json.loads(run(self.program, "--input-type=module", cwd=cwd, stdin=opening + module))

    def file(self, path, *, cwd=None):
        """What a program prints."""
        return run(self.program, path, cwd=cwd)

    def npm(self, *arguments, cwd):
        program = find("npm", "put it on PATH")
        return run(program, *arguments, "--offline", "--no-audit", "--cache", cwd / ".npm", cwd=cwd)


class TypeScript:
    def __init__(self):
        self.program = find("tsc", "`make test` installs it with npm", INSTALLED)

    def __call__(self, *arguments, cwd=None):
        """Fails with the compiler's messages unless `tsc --strict` passes."""
        run(self.program, "--strict", *arguments, cwd=cwd)

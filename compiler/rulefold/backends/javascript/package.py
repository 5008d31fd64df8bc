"""Assembles the npm package: its books and their data, the engine, `package.json` and a README."""

from __future__ import annotations

import json
from collections.abc import Sequence
from importlib.resources import files
from string import Template

from rulefold.backends.descriptions import NOTICE
from rulefold.backends.javascript.data import book_data
from rulefold.backends.javascript.engine_files import engine_modules
from rulefold.backends.javascript.layout import literal, markdown, quoted
from rulefold.backends.javascript.modules import book_files, source_file
from rulefold.backends.javascript.semver import semver
from rulefold.backends.provenance import rules_fingerprint
from rulefold.evaluate.stored import store
from rulefold.model import Project
from rulefold.typecheck import Program

# Node gives its own module for these, whatever is installed. Its others have an underscore, or need `node:`.
_NODE_MODULES = frozenset(
    """
    assert buffer cluster console constants crypto dgram dns domain events fs http http2 https inspector module net os
    path process punycode querystring readline repl stream sys timers tls tty url util v8 vm wasi zlib
    """.split()  # noqa: SIM905
)


def npm_name(package: str) -> str:
    name = package.replace("_", "-").lower()
    return f"{name}-rules" if name in _NODE_MODULES else name


def javascript_files(project: Project, programs: Sequence[Program], python_version: str) -> dict[str, str]:
    """Every file of the package, by its path inside it."""
    name, books = npm_name(project.package), {each.folded.book.name: each for each in programs}
    fingerprint = rules_fingerprint(project, programs, {book: store(program) for book, program in books.items()})
    currencies = " | ".join(map(quoted, project.units.currencies)) or "never"
    rows = (f"| `{name}/{book}` | {_cell(program.folded.book.title)} |" for book, program in books.items())
    contents = {
        "package.json": _manifest(name, semver(python_version), project.title, list(books)),
        "README.md": _filled("README.md", name=name, title=markdown(project.title), books="\n".join(rows)) + "\n",
        "index.js": source_file([project.title], _filled("index.js", fingerprint=fingerprint)),
        "index.d.ts": source_file([project.title], _filled("index.d.ts", currencies=currencies)),
    }
    contents |= {f"engine/{file}": text for file, text in engine_modules().items()}
    for book, program in books.items():
        contents |= {f"books/{file}": text for file, text in book_files(program).items()}
        contents[f"data/{book}.js"] = source_file(
            [f"{program.folded.book.title}: its formulas, tables and citations, as the data that the engine runs."],
            'import { openBook } from "../engine/index.js";',
            f"export const book = openBook({literal(_data(program))});",
        )
    return contents


def _data(program: Program) -> dict[str, object]:
    """What the site's calculator has, and each function's changes."""
    data = book_data(program)
    return data | {"lines": dict(sorted((store(program).lines | data["lines"]).items()))}


def _manifest(name: str, version: str, title: str, books: Sequence[str]) -> str:
    stems = {".": "./index", **{f"./{book}": f"./books/{book}" for book in books}}
    exports = {path: {"types": f"{stem}.d.ts", "default": f"{stem}.js"} for path, stem in stems.items()}
    manifest = {
        "name": name,
        "version": version,
        "description": " ".join(title.split()),
        "type": "module",
        "sideEffects": False,
        "engines": {"node": ">=20"},
        "types": "./index.d.ts",
        "exports": {**exports, "./package.json": "./package.json"},
        "files": ["index.js", "index.d.ts", "books", "data", "engine"],
    }
    return json.dumps(manifest, indent=2) + "\n"


def _filled(template: str, **values: str) -> str:
    text = (files("rulefold.backends.javascript") / "templates" / template).read_text(encoding="utf-8")
    return Template(text).substitute(values, notice=NOTICE).rstrip()


def _cell(text: str) -> str:
    return markdown(text).replace("|", "\\|")

"""The hand-written engine: as ES modules for a package, and as one classic script for the site."""

from __future__ import annotations

import re
from functools import cache
from graphlib import TopologicalSorter
from importlib.resources import files

# Joining needs no parser, since the engine keeps to these forms and no two files share a top-level name.
_LINK = re.compile(r'^(import|export) \{([^}]*)\} from "\./([\w.-]+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export (?:const|let|class|function\*?) (\w+)", re.MULTILINE)
_COMMENT = re.compile(r"^ *(?:/\*\*(?:[^*]|\*(?!/))*\*/|//.*)\n", re.MULTILINE)


@cache
def engine_modules() -> dict[str, str]:
    """The text of each module, by its file name."""
    folder = files("rulefold.backends.javascript") / "engine"
    sources = sorted(folder.iterdir(), key=lambda source: source.name)
    return {source.name: source.read_text(encoding="utf-8") for source in sources if source.name.endswith(".js")}


@cache
def engine_script() -> str:
    """Defines the global `RuleEngine`, with what `index.js` exports. A page opened from disk cannot load modules."""
    modules = engine_modules()
    order = TopologicalSorter({name: [link[3] for link in _LINK.finditer(text)] for name, text in modules.items()})
    passed_on = (link[2] for link in _LINK.finditer(modules["index.js"]) if link[1] == "export")
    exported = [*re.findall(r"\w+", " ".join(passed_on)), *_EXPORT.findall(modules["index.js"])]
    body = "".join(_declarations(modules[name]) for name in order.static_order())
    return f'var RuleEngine = (() => {{\n"use strict";\n{body}return {{ {", ".join(exported)} }};\n}})();\n'


def _declarations(module: str) -> str:
    return _EXPORT.sub(lambda found: found[0].removeprefix("export "), _COMMENT.sub("", _LINK.sub("", module)))

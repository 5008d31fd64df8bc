"""The public surface, as a record of plain facts, and what counts as breaking one.

`python tests/promises/surface.py` adds what is new to surface.json. It never records a break.
"""

import dataclasses
import importlib
import inspect
import json
import pkgutil
import re
import sys
import types
import typing
from pathlib import Path

import click

import rulefold
from rulefold.cli import main
from rulefold.source import schema_folder

RECORD = Path(__file__).with_name("surface.json")
GENERATED = Path(__file__).parents[2] / "generated/python"
OUTPUTS = ("calc", "check", "diff", "explanation", "export", "history", "review", "show", "text")
REQUIRED, BY_DATE = "required", "OMITTED"


def kinds(hint):
    """The members of a union. A record is known by its fields, since its class is private."""
    if typing.get_origin(hint) in (typing.Union, types.UnionType):
        return sorted(kind for member in typing.get_args(hint) for kind in kinds(member))
    if inner := typing.get_args(hint):
        outer = typing.get_origin(hint).__name__
        if len(inner) == 1:
            return [f"{outer}[{kind}]" for kind in kinds(inner[0])]
        return [f"{outer}[{', '.join(' | '.join(kinds(one)) for one in inner)}]"]
    if hasattr(hint, "_fields"):
        return [f"({', '.join(fields(hint))})"]
    if hint is Ellipsis:
        return ["..."]
    return ["None" if hint is type(None) else getattr(hint, "__name__", str(hint))]


def fields(record):
    return [f"{name}: {' | '.join(kinds(hint))}" for name, hint in typing.get_type_hints(record).items()]


def function_facts(name, function):
    hints = typing.get_type_hints(function)
    yield name, {"returns": kinds(hints["return"])}
    parameters = [one for one in inspect.signature(function).parameters.values() if one.name in hints]  # Not `self`.
    for index, one in enumerate(parameters):
        default = REQUIRED if one.default is one.empty else getattr(one.default, "name", repr(one.default))
        position = {} if one.kind is one.KEYWORD_ONLY else {"position": index}
        keyword = one.kind is not one.POSITIONAL_ONLY
        yield f"{name}({one.name})", {"takes": kinds(hints[one.name]), "default": default, "named": keyword} | position


def export_facts(name, export):
    if inspect.isfunction(export):
        yield from function_facts(name, export)
    elif not inspect.isclass(export):
        yield name, {"type": type(export).__name__}
    elif hasattr(export, "_fields") or dataclasses.is_dataclass(export):
        yield name, {"fields": fields(export)}
    else:
        yield name, {"bases": [base.__name__ for base in export.__mro__[1:-2]]}


def package_facts(module):
    for name in getattr(module, "__all__", ()):
        yield from export_facts(f"{module.__name__}.{name}", getattr(module, name))
    for inner in pkgutil.iter_modules(getattr(module, "__path__", [])):
        if not inner.name.startswith("_"):
            yield from package_facts(importlib.import_module(f"{module.__name__}.{inner.name}"))


def typescript_kinds(written):
    """The members of a union, in the words that `is_kept` knows."""
    members = re.findall(r'(?:"(?:\\.|[^"\\])*"|\{.*\}|\(.*\)|[^|])+', " ".join(written.split()))
    return sorted({"null": "None"}.get(each.strip(), each.strip()) for each in members)


def declaration_facts(prefix, file):
    """Reads a generated .d.ts by its layout, so that the record needs no Node."""
    text = re.sub(r"(?s)/\*.*?\*/", "", file.read_text(encoding="utf-8"))
    for module, stem in re.findall(r'(?m)^export \* as (\w+) from "(.+)\.js";', text):
        yield from declaration_facts(f"{prefix}.{module}", file.parent / f"{stem}.d.ts")
    for kind, own, rest in re.findall(
        r"(?ms)^(?:export )?(?:declare )?(\w+) _?(\w+)\b(.*?[;}])\n(?=\n|\Z|export)", text
    ):
        name, (inside, _, result) = f"{prefix}.{own}", rest.rpartition("}): ")
        if kind == "function" and inside:
            plain = re.sub(r'"(?:\\.|[^"\\])*"(?: \| "(?:\\.|[^"\\])*")*', "string", result.removesuffix(";"))
            yield name, {"returns": typescript_kinds(re.sub(r"[;()]", "", plain))}
        elif kind == "class":
            yield name, {"bases": re.findall(r"extends (\w+)", rest)}
        elif kind == "type" and "{" not in rest:
            yield name, {"takes": typescript_kinds(rest.strip(" =;"))}
        elif kind in ("const", "function", "interface", "type"):
            yield name, {}
        for member, optional, written in re.findall(r"(?ms)^  (?:readonly )?(\w+)(\??): (.*?);$", inside or rest):
            if inside or (kind == "interface" and "/" in prefix):
                choices = re.sub(r"^readonly \(?|\)?\[\]", "", written)  # Those of a list may grow too.
                facts = {"takes": typescript_kinds(choices), "is_list": choices != written}
                yield f"{name}({member})", facts | {"default": "optional" if optional else REQUIRED}
            elif kind != "function":
                yield f"{name}.{member}", {"type": typescript_kinds(written)}


def javascript_facts(folder):
    manifest = json.loads((folder / "package.json").read_text(encoding="utf-8"))
    for path, files in manifest["exports"].items():
        if "types" in files:
            yield from declaration_facts(f"npm:{manifest['name']}{path[1:]}", folder / files["types"])


def library_facts():
    """Users read the library's classes and do not construct them, so each member is a fact of its own."""
    for name in rulefold.__all__:
        export = getattr(rulefold, name)
        if not inspect.isclass(export) or issubclass(export, Exception) or name in ("Money", "Month"):
            yield from export_facts(f"rulefold.{name}", export)
            continue
        yield f"rulefold.{name}", {}
        hints = typing.get_type_hints(export)
        for member in (each for each in {**vars(export), **hints} if not each.startswith("_")):
            path, value = f"rulefold.{name}.{member}", getattr(export, member, None)
            if inspect.isfunction(value):
                yield from function_facts(path, value)
            else:
                hint = hints[member] if member in hints else typing.get_type_hints(value.fget)["return"]
                yield path, {"type": kinds(hint)}


def schema_facts(path, schema):
    """What a reader of the JSON can count on: each key, whether it is always there, and its types."""
    if isinstance(schema, list):
        for index, inner in enumerate(schema):
            yield from schema_facts(f"{path}/{index}", inner)
    elif isinstance(schema, dict):
        facts = {key: schema[key] for key in ("type", "$ref", "const", "required", "enum") if key in schema}
        if facts:
            yield path, facts
        for key in ("properties", "$defs"):
            for name, inner in schema.get(key, {}).items():
                yield from schema_facts(f"{path}/{name}", inner)
        for key in ("items", "additionalProperties", "anyOf", "oneOf", "allOf"):
            yield from schema_facts(f"{path}/{key}", schema.get(key))


def json_facts():
    for file in sorted(schema_folder().glob("*.json")):
        if file.stem in OUTPUTS:
            yield from schema_facts(file.name, json.loads(file.read_text(encoding="utf-8")))


def command_facts(name, command):
    yield name, {}
    arguments = [one for one in command.params if isinstance(one, click.Argument)]
    for one in command.params:
        facts = {"values": 0 if getattr(one, "is_flag", False) else one.nargs}
        facts["default"] = REQUIRED if one.required else "optional"
        if isinstance(one.type, click.Choice):
            facts["choices"] = list(one.type.choices)
        for spelling in [f"argument {arguments.index(one) + 1}"] if one in arguments else one.opts + one.secondary_opts:
            yield f"{name}({spelling})", facts
    if isinstance(command, click.Group):
        context = click.Context(command)
        for inner in command.list_commands(context):
            yield from command_facts(f"{name} {inner}", command.get_command(context, inner))


def surface(package):
    packages = [*package_facts(package), *javascript_facts(GENERATED.with_name("javascript"))]
    return dict([*packages, *command_facts("rulefold", main), *library_facts(), *json_facts()])


def is_kept(aspect, old, new):
    if aspect in ("takes", "bases", "required", "enum"):
        return set(old) <= set(new or ())
    if aspect == "choices":
        return new is None or set(old) <= set(new)
    if aspect == "returns":  # A later version of a rule may give `none`, and a choice is a `str` whatever its values.
        old, new = (["str" if kind.startswith("Literal[") else kind for kind in kinds or ()] for kinds in (old, new))
        return set(old) - {"None"} == set(new or ()) - {"None"}
    if aspect == "default":  # A circular may change a default, which then goes by the date asked about.
        return old in (new, REQUIRED) or new == BY_DATE
    return old == new


def breaks(recorded, now):
    found = [f"{name} has gone" for name in recorded if name not in now]
    for name, facts in now.items():
        for aspect, old in recorded.get(name, {}).items():
            if not is_kept(aspect, old, facts.get(aspect)):
                found.append(f"{name}: {aspect} was {old}, and is now {facts.get(aspect)}")
        if name not in recorded and name.partition("(")[0] in recorded and facts.get("default") == REQUIRED:
            found.append(f"{name} is new and required, so old calls fail")
    return found


def recorded():
    return json.loads(RECORD.read_text(encoding="utf-8"))


if __name__ == "__main__":
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(GENERATED))
    now = surface(importlib.import_module("bursa_rules"))
    if found := breaks(recorded(), now):
        sys.exit("\n".join(["Nothing was recorded, because these break the promise:", *found]))
    lines = ",\n".join(f"  {json.dumps(name)}: {json.dumps(now[name])}" for name in sorted(now))
    RECORD.write_text(f"{{\n{lines}\n}}\n", encoding="utf-8")

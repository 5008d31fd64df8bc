"""Writes a book's modules and their declarations. Each function stands under its provision, dates and formulas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from rulefold.backends.descriptions import NOTICE, description, input_notes, result_in_words
from rulefold.backends.javascript.annotations import TypeScriptTypes, module_stem
from rulefold.backends.javascript.layout import INDENT, braced, code_block, comment, exported, literal, paragraph
from rulefold.backends.provenance import dated_circulars, pending_circulars
from rulefold.ir.definitions import PublicInput
from rulefold.ir.types import Choice, ListOf, Record, core_type, without_none
from rulefold.model import Binding, Definition, Period
from rulefold.model.timeline import joined
from rulefold.typecheck import Program
from rulefold.typecheck.program import is_exported

_ON = comment(["The date whose rules apply, as YYYY-MM-DD."], INDENT) + "on: string"


def source_file(about: Sequence[str], *sections: str) -> str:
    """`about` is the paragraphs of its opening comment."""
    opening = comment(_spaced(*map(paragraph, [*about, NOTICE])), opening="/*").rstrip()
    return "\n\n".join(filter(None, [opening, *sections])) + "\n"


def book_files(program: Program) -> dict[str, str]:
    """The book's own module and each of the author's, with their declarations, by file name."""
    members: dict[str, list[str]] = {}
    for name in filter(is_exported, program.folded.bindings):
        if name in program.routines or name in program.records:
            members.setdefault(name.partition(".")[0], []).append(name)
    files = dict(_book(program, sorted(members)))
    for module, names in members.items():
        files.update(_module(program, module, names))
    return files


def _book(program: Program, modules: Sequence[str]) -> Iterator[tuple[str, str]]:
    folded, book = program.folded, program.folded.book
    about = [book.title, f"The book speaks from {book.start}.", *(book.notice or "").split("\n")]
    constants = {
        "COMPLETE_THROUGH": (
            "Every circular issued up to this day is in. Later ones may be missing. Null if the book does not say.",
            "string | null",
            book.complete_through,
        ),
        "CIRCULARS": (
            "The circulars that have been folded into the book.",
            'readonly import("../index.js").Circular[]',
            [each._asdict() for each in dated_circulars(folded)],
        ),
        "PENDING": (
            "What is made, but awaits a date to be notified. No answer takes account of it.",
            'readonly import("../index.js").PendingCircular[]',
            [each._asdict() for each in pending_circulars(folded)],
        ),
    }
    exports = "\n".join(f'export * as {each} from "./{module_stem(book.name, each)}.js";' for each in modules)
    code, declarations = [exports], [exports]
    for name, (words, kind, value) in constants.items():
        if name not in modules:
            code.append(f"{comment([words])}export const {name} = {literal(value)};")
            declarations.append(f"{comment([words])}export declare const {name}: {kind};")
    yield f"{book.name}.js", source_file(about, *code)
    yield f"{book.name}.d.ts", source_file(about, *declarations)


def _module(program: Program, module: str, names: Sequence[str]) -> Iterator[tuple[str, str]]:
    book, types = program.folded.book, TypeScriptTypes(program, module, {name.partition(".")[2] for name in names})
    code, declarations = [], []
    for name in names:
        own = name.partition(".")[2]
        if name in program.records:
            fields = types.members(program.records[name].fields, lambda field: _noted(field, field.means or ""))
            about = comment(_spaced(paragraph(f"The record type {name}."), *_wordings("Fields", name, program)))
            declarations.append(about + exported(own, f"interface $ {braced(fields, ';')}"))
            continue
        signature, about = program.signatures[name], comment(_account(name, program))
        inputs = braced([*types.members(signature.inputs, partial(_input, name, program)), _ON], ";")
        heading = f"declare function $(inputs: {inputs}): {types.returned(signature.result)};"
        code.append(about + exported(own, f'const $ = _book.function("{name}");'))
        declarations.append(about + exported(own, heading))
    title, stem = [f"{book.title}: {module}."], module_stem(book.name, module)
    yield f"{stem}.js", source_file(title, f'import {{ book as _book }} from "../data/{book.name}.js";', *code)
    yield f"{stem}.d.ts", source_file(title, types.imports(), *declarations)


def _input(name: str, program: Program, public: PublicInput) -> str:
    return _noted(public, input_notes(name, public, program))


def _noted(public: PublicInput, notes: str) -> str:
    """Adds the type in the rules, where the TypeScript type says less."""
    is_plain = not isinstance(core_type(public.type), Choice | Record)
    kind = without_none(public.type)
    return f"{notes} ({'a ' * isinstance(kind, ListOf)}{kind})" if is_plain else notes


def _account(name: str, program: Program) -> list[str]:
    about = description(name, program)
    result = result_in_words(program.signatures[name].result, boolean="true or false", none="null")
    return _spaced(
        paragraph(about.title),
        paragraph(f"Result: {result}"),
        _listing("In force:", about.in_force),
        *_wordings("Formula", name, program),
        _listing("Also affected by:", about.also_affected_by),
        *map(paragraph, (about.interpretation and f"Interpretation: {about.interpretation}").split("\n")),
        _listing("Caveats:", about.caveats),
    )


def _wordings(heading: str, name: str, program: Program) -> list[list[str]]:
    """Each version as its author wrote it."""
    formulas = joined(Period(p.start, p.end, _formula(p.value)) for p in program.folded.bindings[name])
    return [[f"{heading} {each.dates}:", *code_block(each.value)] for each in formulas if each.value]


def _formula(binding: Binding) -> str:
    """Empty for a constant, whose value stands beside its dates."""
    subject = binding.subject
    return subject.function.typed if isinstance(subject, Definition) and subject.function and not subject.shown else ""


def _listing(heading: str, entries: Sequence[str]) -> list[str]:
    return [heading, *(line for entry in entries for line in paragraph(entry, "- ", INDENT))] if entries else []


def _spaced(*blocks: Sequence[str]) -> list[str]:
    return [line for block in blocks if block for line in ("", *block)][1:]

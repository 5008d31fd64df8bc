"""`rulefold calc`."""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Mapping
from contextlib import ExitStack, nullcontext, suppress
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from rulefold.cli.options import (
    RulesOptions,
    book_option,
    books_named,
    format_option,
    on_option,
    only_book,
    rules_options,
)
from rulefold.cli.printing import counted, print_diagnostics, print_json
from rulefold.diagnostics import Fault, Report

if TYPE_CHECKING:
    from rulefold.tools.calc import BatchOptions
    from rulefold.typecheck import Program


def _known_encoding(context: click.Context, parameter: click.Parameter, name: str | None) -> str | None:
    try:
        "a".encode(name or "utf-8")
    except (LookupError, UnicodeError):
        raise click.BadParameter(
            f"{name} is not an encoding. Try cp1250, cp1251, gbk, shift_jis or mac_roman."
        ) from None
    return name


def _known_ending(context: click.Context, parameter: click.Parameter, path: str | None) -> str | None:
    if path is not None and Path(path).suffix.lower() not in (".csv", ".xlsx", ".parquet"):
        raise click.BadParameter(f"End the name with .csv, .xlsx or .parquet, to say what to write: {path}")
    return path


@click.command()
@click.argument("name")
@click.argument("inputs", nargs=-1, metavar="[KEY=VALUE]...")
@on_option
@click.option("--explain", is_flag=True, help="Show each step, with its provision.")
@click.option("--input", "file", metavar="FILE", help="Work out each row of a CSV, .xlsx or Parquet file; - is stdin.")
@click.option("--out", metavar="FILE", callback=_known_ending, help="Write the rows to a .csv, .xlsx or .parquet file.")
@click.option("--sheet", metavar="NAME", help="The sheet to read, if the file is a workbook.")
@click.option("--column", "columns", multiple=True, metavar="KEY=HEADING", help="The column that holds an input or on.")
@click.option("--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark of the file and its results.")
@click.option("--dates", type=click.Choice(["dmy", "mdy"]), help="The order of a date like 05/09/2008 in the file.")
@click.option("--encoding", metavar="NAME", callback=_known_encoding, help="The file's encoding, such as cp1251.")
@format_option
@book_option
@rules_options
def calc(
    name: str,
    inputs: tuple[str, ...],
    on: date,
    explain: bool,
    file: str | None,
    out: str | None,
    sheet: str | None,
    columns: tuple[str, ...],
    form: str,
    book: str | None,
    rules: RulesOptions,
    **csv_options: str | None,
) -> None:
    """Work out one result, such as fees.levy, or one for each row of a file. A list is a,b,c."""
    from rulefold.compare.notices import completeness
    from rulefold.tools.calc.single import programs_with

    given, headings = _pairs(inputs, "input as KEY=VALUE"), _pairs(columns, "column as KEY=HEADING")
    if "on" in given:
        raise click.UsageError(f"Write the date as an option: --on {given['on']}")
    has_records = any(text.startswith("@") for text in given.values())
    if file is None and (columns or (any(csv_options.values()) and not has_records)):
        raise click.UsageError("--column, --decimal, --dates and --encoding describe a file. Name it with --input.")
    if file is None and out is not None:
        raise click.UsageError("--out is for a file of rows. Name that with --input, or send one result on with >.")
    if file is None and sheet is not None and not has_records:
        raise click.UsageError("--sheet is for a workbook. Name it with --input.")
    if file is not None and explain:
        raise click.UsageError("--explain is for one result. Give that row's inputs as KEY=VALUE, without --input.")
    if file is not None and form == "json":
        raise click.UsageError("--format json is for one result. With --input, the results are rows.")
    program = only_book(programs_with(name, books_named(rules.compile(), book)), name)
    if (through := program.folded.book.complete_through) and (on > through or file is not None):
        click.echo(completeness(program.folded.book, on if file is None else None), err=True)
    if file is not None:
        from rulefold.tools.calc import BatchOptions

        is_today = click.get_current_context().get_parameter_source("on") is ParameterSource.DEFAULT
        request = BatchOptions(name, given, None if is_today else on, headings, **csv_options)
        _answer_file(program, request, file, sheet, out)
    else:
        values = _inputs(program, name, given, csv_options | {"sheet": sheet})
        _answer_one(program, name, values, on, form, explain=explain)


def _inputs(program: Program, name: str, typed: Mapping[str, str], options: Mapping[str, str | None]) -> dict[str, Any]:
    from rulefold.tools.calc.record_files import read_inputs

    report = Report()
    given = read_inputs(program, name, typed, options, report)
    print_diagnostics(report)
    return given


def _answer_one(program: Program, name: str, given: Mapping[str, Any], on: date, form: str, *, explain: bool) -> None:
    from rulefold.api import Book, RuleError
    from rulefold.evaluate.calls import from_python
    from rulefold.evaluate.explanation import to_json
    from rulefold.ir.printing import show_value
    from rulefold.tools.calc.single import no_answer

    book = Book(program)
    try:
        why = book.explain(name, given, on) if explain else None
        value = why.value if why else book.evaluate(name, given, on)
    except RuleError as error:
        raise no_answer(error) from None
    if form == "json":
        asked = {"book": book.name, "complete_through": book.complete_through, "name": name, "on": on}
        print_json(asked | {"result": to_json(value)} | (why.to_dict() if why else {}))
    elif why is None:
        kind, units = program.signatures[name].result, program.project.units
        click.echo(show_value(from_python(value), kind, units, bare=not sys.stdout.isatty()))
    elif why.steps:
        click.echo(str(why))
    if why and why.error:
        raise no_answer(why.error)


def _answer_file(program: Program, request: BatchOptions, file: str, sheet: str | None, out: str | None) -> None:
    from rulefold.cli.progress import reading
    from rulefold.tools.calc import Batch
    from rulefold.tools.calc.file_formats import SheetFile, csv_sink, file_sink
    from rulefold.tools.calc.record_files import record_paths

    if file == "-" and sys.stdin is None:
        raise Fault("system-error", "Standard input is closed.", None, "Name a file after --input.")
    report, path = Report(), "standard input" if file == "-" else file
    with report.catching(), click.open_file(file, "rb") as stream, ExitStack() as stack:
        with suppress(OSError):  # A stream in memory has no descriptor.
            _require_other_output(stream.fileno(), out)
        for records in record_paths(program, request.name, request.typed).values():
            _require_other_output(records, out)
        source = stack.enter_context(SheetFile(stream, path, report, encoding=request.encoding, sheet=sheet))
        batch = Batch(program, request, source.open, report)
        source.check_inputs(batch.columns)
        with (
            reading(stream, prints_rows=out is None) as show_progress,
            nullcontext(csv_sink(sys.stdout.buffer, batch.sheet, request.decimal))
            if out is None
            else file_sink(out, batch.sheet, request.decimal, report) as sink,
        ):
            for rows in batch.run(sink):
                show_progress(rows)
        if line := batch.first_failure:
            message = f"No result for {batch.failed} of {counted(batch.rows, 'row')}."
            hint = f"See the error column, first at {batch.sheet.locate(line) or f'line {line}'}."
            raise Fault("failed-rows", message, None, hint)
    sys.stdout.flush()
    print_diagnostics(report)
    if report.has_errors:
        raise click.exceptions.Exit(1)


def _require_other_output(read: int | str, out: str | None) -> None:
    """Results appended to the input would be read as rows, without end, and a workbook would lose its formulas."""
    try:
        source, target = os.stat(read), os.stat(sys.stdout.fileno() if out is None else out)  # noqa: PTH116
    except OSError:  # A stream in memory, or a new file.
        return
    if stat.S_ISREG(source.st_mode) and os.path.samestat(source, target):
        emptied = "" if source.st_size or out else " The shell has already emptied it."
        raise Fault("cannot-write", f"The output goes to the input file.{emptied}", None, "Send it to another file.")


def _pairs(pairs: tuple[str, ...], form: str) -> dict[str, str]:
    given: dict[str, str] = {}
    for pair in pairs:
        key, sign, value = pair.partition("=")
        if not (key and sign):
            raise click.UsageError(f"Write each {form}, not {pair}.")
        if key in given:
            raise click.UsageError(f"{key} is given twice.")
        given[key] = value
    return given

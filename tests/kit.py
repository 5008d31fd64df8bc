"""A scratch rules project, driven as its users drive one."""

import contextlib
import importlib
import sys
import textwrap

from click.testing import CliRunner

PROJECT = """\
format: 1
title: Market rules
package: market_rules
units:
  MYR: {prefix: RM}
  USD: {prefix: USD}
  sen: {equals: RM0.01}
  gram: {also: [grams]}
"""


def block(text, indent=""):
    return textwrap.indent(textwrap.dedent(text).strip("\n"), indent) + "\n"


class Rules:
    """A project with one book, `market`, that speaks from 2020-01-01 and has no provisions yet."""

    def __init__(self, root):
        self.root, self.folder, self.out = root, root / "rules", root / "generated"
        self.write("rulefold.yaml", PROJECT)
        self.write("market/rulebook.yaml", "title: Market Rules\nfrom: 2020-01-01")

    def write(self, path, text):
        file = self.folder / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(block(text), encoding="utf-8")
        return file

    def base(self, text, name="1"):
        return self.write(f"market/base/{name}.yaml", text)

    def define(self, definitions):
        """Writes Rule 9, which holds these definitions."""
        return self.base(f"label: Rule 9\ntext: Figures.\ndefine:\n{block(definitions, '  ')}", "9")

    def circular(self, changes, number="1/2021", **keys):
        keys = {"circular": number, "title": "A change", "issued": "2021-01-04", "effective": "2021-02-01", **keys}
        head = "".join(f"{key}: {value}\n" for key, value in keys.items())
        return self.write(
            f"market/circulars/{number.replace('/', '-')}.yaml", f"{head}changes:\n{block(changes, '  ')}"
        )

    def run(self, *arguments, status=0):
        """Runs a command in this process. The result has `stdout` and `stderr`."""
        from rulefold.cli import main

        with contextlib.chdir(self.root):
            result = CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    def diagnostics(self, **options):
        from rulefold.diagnostics import Report
        from rulefold.pipeline import compile_rules

        report = Report()
        compile_rules(self.folder, report, **options)
        return list(report)

    def build(self, *options):
        self.run("build", *options)
        return Package(self.out / "python")


class Package:
    """A generated package. `package["fees.levy"]` is a function and `package.NotInForce` an export."""

    def __init__(self, folder, name="market_rules", book="market"):
        for loaded in [module for module in sys.modules if module.partition(".")[0] == name]:
            del sys.modules[loaded]
        sys.path.insert(0, str(folder))
        importlib.invalidate_caches()
        try:
            self.top, self.book = importlib.import_module(name), importlib.import_module(f"{name}.{book}")
        finally:
            sys.path.pop(0)

    def __getitem__(self, name):
        module, function = name.split(".")
        return getattr(importlib.import_module(f"{self.book.__name__}.{module}"), function)

    def __getattr__(self, name):
        return getattr(self.top, name)

"""Asks a scratch project the same question twice: on the interpreter, and through the generated function."""

from datetime import date

from rulefold.diagnostics import Report
from rulefold.evaluate.calls import call, from_python
from rulefold.pipeline import compile_rules
from rulefold.process import deep_recursion
from rulefold.runtime.errors import RuleError


class Engines:
    def __init__(self, rules):
        package = rules.build()
        (self.program,) = compile_rules(rules.folder, Report()).programs
        self.functions = {name: package[name] for name in self.program.routines}
        self.error = package.RuleError

    def ask(self, name, on="2020-06-01", **given):
        """The generated function's result, or its error's name, once the interpreter is seen to agree."""
        try:
            result = self.functions[name](**given, on=on)
        except self.error as error:
            result = type(error).__name__
        try:
            with deep_recursion():
                interpreted = call(self.program, name, given, date.fromisoformat(on))
        except RuleError as error:
            interpreted = type(error).__name__
        assert from_python(result) == interpreted
        return result


def same(result, expected):
    """Equal, and of the same Python type."""
    if isinstance(expected, list):
        return len(result) == len(expected) and all(map(same, result, expected))
    return isinstance(result, type(expected)) and result == expected

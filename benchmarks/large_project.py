"""Writes a made-up rulebook of any size, with a circular for every ten provisions."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path
from typing import Any

import yaml

_START = date(2005, 1, 3)
_RULES_A_PART, _RULES_A_FEE, _RULES_A_CIRCULAR, _CHANGES_A_CIRCULAR = 50, 5, 10, 5
_WHO = ("A member", "The clearing house", "Each dealer", "An issuer", "A market maker", "The depository")
_DOES = ("must keep", "shall lodge", "may inspect", "must not alter", "shall publish", "may call for")
_WHAT = ("the record of each order", "its audited accounts", "a list of open positions", "the collateral that it holds")
_WHEN = ("before trading opens", "on the next market day", "when the Exchange so directs", "at the end of each month")


@dataclass
class _Rule:
    part: int
    number: int
    sentences: list[str] = field(default_factory=list)

    @property
    def label(self) -> str:
        return f"Rule {self.part}.{self.number}"

    @property
    def rate(self) -> str | None:
        return f"part{self.part}.levy_rate_{self.number}" if self.number % _RULES_A_FEE == 0 else None

    @property
    def text(self) -> str:
        return " ".join(self.sentences)


def write_project(folder: Path, provisions: int) -> None:
    """The same size always gives the same files."""
    for name, content in _files(provisions, random.Random(0)):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(yaml_text(content), encoding="utf-8")


def yaml_text(content: dict[str, Any]) -> str:
    return yaml.dump(content, Dumper=yaml.CSafeDumper, sort_keys=False)


def _files(provisions: int, choose: random.Random) -> Iterator[tuple[str, dict[str, Any]]]:
    yield "rulefold.yaml", {"format": 1, "title": "Made up", "package": "made_up", "units": {"USD": {"prefix": "USD"}}}
    yield "exchange/rulebook.yaml", {"title": "Rules of a made-up exchange", "from": _START}
    rules = [_Rule(index // _RULES_A_PART + 1, index % _RULES_A_PART + 1) for index in range(provisions)]
    for part, first in enumerate(range(0, provisions, _RULES_A_PART), 1):
        inside = [_provision(rule, choose.choice(rules), choose) for rule in rules[first : first + _RULES_A_PART]]
        yield f"exchange/base/{part}.yaml", {"label": f"Part {part}", "heading": "Duties", "provisions": inside}
    for number in range(1, provisions // _RULES_A_CIRCULAR + 1):
        day = _START + timedelta(days=number)
        about = {"circular": f"N{number}", "title": "Amendments", "issued": day - timedelta(days=1), "effective": day}
        changes = [_amendment(rule, number, choose) for rule in choose.sample(rules, _CHANGES_A_CIRCULAR)]
        yield f"exchange/circulars/{number}.yaml", {**about, "changes": changes}


def sentence(choose: random.Random) -> str:
    return " ".join(choose.choice(words) for words in (_WHO, _DOES, _WHAT, _WHEN)) + "."


def _provision(rule: _Rule, cited: _Rule, choose: random.Random) -> dict[str, Any]:
    rule.sentences = [*(sentence(choose) for _ in range(4)), f"This is subject to [[{cited.label}]]."]
    definitions = {}
    if rule.rate:
        rule.sentences.append(f"The levy is {{{rule.rate}}} of the value traded.")
        levy = {"given": {"value": "USD"}, "formula": f"min(round_up(value * {rule.rate}, USD0.01), USD500)"}
        definitions["define"] = {rule.rate: "0.5%", f"part{rule.part}.levy_{rule.number}": levy}
    return {"label": rule.label, "heading": f"Duty {rule.number}", "text": rule.text, **definitions}


def _amendment(rule: _Rule, circular: int, choose: random.Random) -> dict[str, Any]:
    existing = rule.text
    rule.sentences[choose.randrange(4)] = f"{sentence(choose)[:-1]}, on form F{circular}."
    definitions = {"define": {rule.rate: f"1.{circular:05}%"}} if rule.rate else {}
    return {"amend": rule.label, "existing": {"text": existing}, "amended": {"text": rule.text, **definitions}}

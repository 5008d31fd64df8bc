"""Projects that stand just inside a limit, and every command to try on them."""

import json
import subprocess

ON = ("--on", "2021-06-01")


def rule(definitions=None, **keys):
    """Rule 1, whose result is `m.x`. It is in JSON, which is YAML that needs no indenting."""
    return {"label": "Rule 1", "text": "Old words.", "define": definitions or {"m.x": "1"}, **keys}


def wrapped(template, core, times):
    for _ in range(times):
        core = template.format(core)
    return core


def nested(wrap, core, times):
    for _ in range(times):
        core = wrap(core)
    return core


def formula(text):
    return rule({"m.x": {"given": {"n": {"type": "integer", "default": "1"}}, "formula": text}})


def chain(first, template, length):
    links = {f"m._d{at + 1}": template.replace("@", f"_d{at}") for at in range(length)}
    return rule({"m._d0": first, **links, "m.x": f"_d{length}"})


def parts(first, link, length):
    where = {"p0": first} | {f"p{at + 1}": link(f"p{at}") for at in range(length)}
    return rule({"m.x": {"formula": f"p{length}", "where": where}})


def provisions(depth):
    leaf = {"label": "(a)", "text": wrapped("{{i:x {}}}", "deep", 100)}
    return nested(lambda inner: {"label": "(a)", "text": "Words:", "provisions": [inner]}, leaf, depth - 1)


INSIDE = {
    "provisions": rule(provisions=[provisions(46)]),
    "set type": rule(closing=wrapped("{{b:x {}}}", "{m.x} [[Rule 1]]", 100)),
    "brackets": formula(wrapped("(1 + n × {})", "n", 100)),
    "calls": formula(wrapped("max(0, 1 + {})", "n", 100)),
    "else if": formula(wrapped("if n = 0 then 0 else {}", "n", 100)),
    "conditions": formula(wrapped("(n = 0 or n = 1 and not {})", "true", 100)),
    "signs": formula("- " * 100 + "n"),
    "lists": formula(wrapped("[{}]", "n", 100)),
    "loops": formula(nested(lambda inner: f"sum({inner} for k{len(inner)} in [n])", "n", 99)),
    "long sum": formula("+".join("n" * 5000)),
    "long or": formula(" or ".join(["n=0"] * 1400)),
    "records": rule({"m.x": {"formula": nested(lambda inner: {"a": inner}, "1", 90)}}),
    "input type": rule({"m.x": {"given": {"n": "optional " + "list of " * 99 + "MYR"}, "formula": "n"}}),
    "definitions": chain("1", "@ + 1", 235),
    "aliases": chain("1", "@", 235),
    "parts": parts("1", "{} + 1".format, 235),
    "deep definitions": chain("1", wrapped("abs({})", "@", 95), 11),
    "looping definitions": chain("1", nested(lambda inner: f"sum({inner} for k{len(inner)} in [1])", "@", 20), 14),
}


def write(rules, provision):
    """Commits Rule 1, and then amends it by a circular, so that each command has something to compare."""
    rules.base(json.dumps(provision, ensure_ascii=False))
    for command in (["init"], ["add", "rules"], ["commit", "-m", "Start"]):
        identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
        subprocess.run(["git", *identity, *command], cwd=rules.root, check=True, capture_output=True)
    copy = json.loads(json.dumps(provision, ensure_ascii=False).replace("m.", "copy.").replace("Rule 1", "Rule 2"))
    amendment = {"amend": "Rule 1", "existing": {"text": "Old words."}, "amended": {"text": "New words."}}
    rules.circular(json.dumps([amendment, {"insert": copy, "after": "Rule 1"}], ensure_ascii=False))


COMMANDS = (
    ("check",),
    ("build",),
    ("show", *ON),
    ("history", "Rule 2"),
    ("diff", "--from", "2020-06-01"),
    ("calc", "m.x", *ON),
    ("calc", "m.x", "--explain", *ON),
    ("annexure", "1/2021", "--formulas", "--out", "annexure.docx"),
    ("export", "--out", "book.xml", *ON),
    ("export", "--out", "book.docx", *ON),
    ("review", "--against", "HEAD"),
    ("draft", "2/2021", "--amend", "Rule 1", "--formulas", "--effective", "2021-06-01", "--issued", "2021-05-03"),
    ("import", "--base", "book.docx", "--book", "again"),
)

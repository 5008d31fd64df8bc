"""The typeset formula, read as a person reads it, must mean what was typed."""

import random
import zlib
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from rulefold.backends.html.mathml import formula_html
from rulefold.diagnostics import Place
from rulefold.ir.units import Amount, Unit, Units
from rulefold.source import Text
from rulefold.syntax import nodes as syntax
from rulefold.syntax import parse_formula

PRIME = 2**61 - 1
MYR = Unit.named("MYR")
UNITS = Units(
    prefixes={"RM": Amount(Fraction(1), MYR)},
    words={"sen": Amount(Fraction(1, 100), MYR), "gram": Amount(Fraction(1), Unit.named("gram"))},
)


def parsed(typed):
    return parse_formula(Text(typed, Place("f.yaml", 1, 1)), UNITS)


def typeset(typed):
    return ElementTree.fromstring(formula_html(parsed(typed), UNITS))


def read(element):
    """Only what can be seen groups anything: brackets, a fraction's bar and a table of cases. An `mrow` does not."""
    if element.tag == "mfrac":
        return f"(({read(element[0])}) / ({read(element[1])}))"
    if element.tag == "msup":
        return f"{read(element[0])}^{{{read(element[1])}}}"
    if element.tag == "msqrt":
        return f"√{{{read(element[0])}}}"
    if element.tag == "mtable":
        *cases, (last, word) = [[read(cell) for cell in row] for row in element]
        assert word == "otherwise"
        return "(" + "".join(f"{condition} then ({value}) else " for value, condition in cases) + f"({last}))"
    return " ".join(map(read, element)) if len(element) else (element.text or "").replace("…", "..")


def meaning(part):
    """Arithmetic is worked out modulo a prime. All else gives a number that stands for it and its operands."""
    inner = [meaning(each) for each in part.inner()]
    kind = getattr(part, "kind", None)
    if kind in ("sum", "product"):
        value = inner[0]
        for sign, other in zip(part.signs, inner[1:], strict=True):
            quotient = value * pow(other, PRIME - 2, PRIME)
            value = {"+": value + other, "-": value - other, "*": value * other, "/": quotient}[sign] % PRIME
        return value
    if kind == "negate":
        return -inner[0] % PRIME
    own = [getattr(part, key, None) for key in ("kind", "signs", "path", "name", "variables", "constant")]
    return zlib.crc32(repr((type(part).__name__, own, inner)).encode())


def random_formula(rng, depth):
    def inner():
        return f"({random_formula(rng, depth - 1)})"

    def chain(*signs):
        return inner() + "".join(f" {rng.choice(signs)} {inner()}" for _ in range(rng.randint(1, 3)))

    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["a", "b", "a_rather_long_name_of_an_input", "2", "RM0.30", "30%", '"x"', "none", "12:30"])
    shapes = [
        *[lambda: chain("+", "-"), lambda: chain("*", "/"), lambda: f"-{inner()}"] * 3,
        lambda: chain("and"),
        lambda: chain("or"),
        lambda: f"not {inner()}",
        lambda: f"{inner()} {rng.choice(['=', '!=', '<', '<=', '>', '>=', 'in', 'not in', '..'])} {inner()}",
        lambda: f"if {inner()} then {inner()} else {inner()}",
        lambda: f"max({inner()}, {inner()})",
        lambda: f"[{inner()}, {inner()}]",
        lambda: f"{inner()}.field" if rng.random() < 0.5 else "f().field",
        lambda: f"sum({inner()} for x, y in {inner()})",
        lambda: f"({inner()} for x in {inner()} if {inner()})",
    ]
    return rng.choice(shapes)()


@pytest.mark.parametrize("seed", range(4))
def test_a_typeset_formula_reads_back_with_the_same_meaning(seed):
    rng = random.Random(seed)
    for _ in range(150):
        typed = random_formula(rng, 3)
        assert meaning(parsed(f"({read(typeset(typed))})").tree) == meaning(parsed(f"({typed})").tree), typed


@pytest.mark.parametrize(
    ("typed", "seen"),
    [
        ("a - (b - c)", "a − ( b − c )"),
        ("((a * b)) + c", "a × b + c"),
        ("(a + b) / (c * d)", "((a + b) / (c × d))"),
        ("a / b / c", "((a) / (b)) ÷ c"),
        ("a - -b", "a − ( − b )"),
        ("a or b and c", "a or ( b and c )"),
        ("not a = b", "not ( a = b )"),
        ("x not in [30 sen, RM0.05 per gram, 0.50]", "x not in [ 30 sen , RM0.05 per gram , 0.50 ]"),
        ("p * power(1 + r, n - 1)", "p × ( 1 + r )^{n − 1}"),
        ("power(2, n) + power(x, 2)", "2^{n} + x^{2}"),
        ("power(-2, n)", "( − 2 )^{n}"),
        ("power(5%, n)", "( 5% )^{n}"),
        ("power(power(a, b), c)", "( a^{b} )^{c}"),
        ("square_root(a + b, 0.01)", "√{a + b} to the nearest 0.01"),
        ("square_root(a, 0.01) * b", "( √{a} to the nearest 0.01 ) × b"),
        ("RM10,000", "RM10,000"),
        ("-2.50", "−2.50"),
        ('x = "<b>&"', "x = “<b>&”"),
    ],
)
def test_brackets_and_figures(typed, seen):
    assert read(typeset(typed)) == seen


def test_an_authors_own_power_is_a_call():
    own = formula_html(parsed("power(volts, amps)"), UNITS, symbols=())
    assert read(ElementTree.fromstring(own)) == "power ( volts , amps )"


def test_a_long_chain_of_conditions_is_one_table():
    typed = "".join(f"if x = {n} then {n} else " for n in range(90)) + "0"
    assert [len(table) for table in typeset(typed).iter("mtable")] == [91]


@pytest.mark.parametrize("sign", ["+", "/", "*b/"])
def test_a_long_chain_stays_shallow(sign):
    def depth(element):
        return 1 + max(map(depth, element), default=0)

    typed = sign.join(["a"] * 2000)
    assert depth(typeset(typed)) < 12
    assert meaning(parsed(read(typeset(typed[:401]))).tree) == meaning(parsed(typed[:401]).tree)


def test_a_very_deep_formula_is_shown_as_typed():
    typed = "1 < (" * 60 + "x" + ")" * 60
    assert typeset(typed).find("code").text == typed


def test_a_record_has_a_line_for_each_field():
    low, high = parsed("a - 1"), parsed("a + 1")
    record = syntax.Formula(syntax.Fields(low.tree.span, (("low", low.tree), ("high", high.tree))), "")
    rows = ElementTree.fromstring(formula_html(record, UNITS)).iter("mtr")
    assert [read(row) for row in rows] == ["low : a − 1", "high : a + 1"]

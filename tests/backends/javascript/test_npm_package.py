"""The package of a small project, as a JavaScript or TypeScript programmer meets it."""

import json

import pytest

from kit import PROJECT, Rules
from rulefold.backends.javascript.data import book_data
from rulefold.backends.javascript.engine_files import engine_script
from rulefold.backends.javascript.package import npm_name
from rulefold.diagnostics import Report
from rulefold.pipeline import compile_rules

DEFINITIONS = """
trade.Leg:
  fields:
    lots: integer
    side: one of buy, sell
    note: optional text
trade._Quote: {fields: {bid: MYR, size: {type: integer, default: 1}}}
risk.net: {given: {legs: list of trade.Leg}, formula: sum(leg.lots for leg in legs)}
risk.worth: {given: {quote: trade._Quote}, formula: quote.bid * quote.size}
fees.rate: RM2
fees.fee:
  given:
    lots: {type: integer, means: The number of lots.}
    side: {type: 'one of buy, sell', default: buy}
    rebate: optional MYR
  require: [lots > 0]
  formula: lots * fees.rate
fees.bill: {given: {paid: money}, formula: {paid: paid, day: on, lots: [1, 2]}}
fees.band: {given: {price: MYR}, formula: 'if price > RM9 then "high" else if price > RM1 then "low" else none'}
fees._hidden: 1
"""
RISE = "- {override: fees.rate, value: RM3, through: 2021-12-31, reason: A surcharge.}"

CONSUMER = """
import { InvalidInput, RuleError, changes, explain, type Explanation, type Money } from "market-rules";
import { CIRCULARS, COMPLETE_THROUGH, fees, risk, trade } from "market-rules/market";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function returns<T>(): <Found>(value: Found, ...same: Same<Found, T> extends true ? [] : [never]) => void;
const on = "2021-06-01", leg: trade.Leg = { lots: 2, side: "buy" }, paid: Money = { amount: "1", currency: "USD" };

returns<string>()(fees.fee({ lots: 2, on }));
returns<string>()(fees.fee({ lots: 2n, side: undefined, rebate: null, on }));
returns<number>()(risk.net({ legs: [leg, { lots: "3", side: "sell", note: null }] as const, on }));
returns<string>()(risk.worth({ quote: { bid: "1.5" }, on }));
returns<"high" | "low" | null>()(fees.band({ price: "4", on }));
returns<{ paid: Money; day: string; lots: number[] }>()(fees.bill({ paid, on }));
returns<string | null>()(COMPLETE_THROUGH);
returns<string[]>()(CIRCULARS.map((each) => each.effective));
returns<string[]>()(changes(fees.fee).flatMap((each) => each.circulars));
const why: Explanation<number> = explain(risk.net, { legs: [], on });
if (why.error) returns<null>()(why.value);
else returns<number>()(why.value);
export const refused = (error: unknown) => error instanceof RuleError && !(error instanceof InvalidInput) && error.on;

// @ts-expect-error
returns<number>()(fees.fee({ lots: 2, on }));
// @ts-expect-error
fees.fee({ lots: 2 });
// @ts-expect-error
fees.fee({ on });
// @ts-expect-error
fees.fee({ lots: 2, on: new Date() });
// @ts-expect-error
fees.fee({ lots: 2, side: "hold", on });
// @ts-expect-error
fees.fee({ lots: 2, rebat: "1", on });
// @ts-expect-error
fees.fee({ lots: null, on });
// @ts-expect-error
fees.band({ price: 4.98, on });
// @ts-expect-error
fees.band({ price: "4", on }).length;
// @ts-expect-error
fees.bill({ paid: { amount: "1", currency: "EUR" }, on });
// @ts-expect-error
risk.net({ legs: [{ lots: 1 }], on });
// @ts-expect-error
risk.worth({ quote: { size: 1 }, on });
// @ts-expect-error
explain(fees.fee, { lots: 2, side: "hold", on });
// @ts-expect-error
fees._hidden;
"""


def project(root, targets="javascript"):
    rules = Rules(root)
    rules.write("rulefold.yaml", f"{PROJECT}targets: [{targets}]")
    return rules


def manifest(rules):
    return json.loads((rules.out / "javascript/package.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    rules = project(tmp_path_factory.mktemp("project"), "python, javascript")
    rules.define(DEFINITIONS)
    rules.circular(RISE, caveat="Its date is assumed.")
    rules.circular("- {override: fees.rate, value: RM4, reason: Later.}", "2/2021", effective="to be notified")
    rules.run("build")
    return rules


@pytest.fixture(scope="module")
def consumer(built, node, tmp_path_factory):
    """A project that has installed the packed package."""
    folder = tmp_path_factory.mktemp("consumer")
    (folder / "package.json").write_text('{"private": true, "type": "module"}')
    node.npm("install", node.npm("pack", "--silent", built.out / "javascript", cwd=folder).strip(), cwd=folder)
    return folder


def test_it_installs_alone_and_answers(consumer, node):
    assert [each.name for each in (consumer / "node_modules").glob("[!.]*")] == ["market-rules"]
    script = """
        import { NotInForce, RuleError, changes, explain } from "market-rules";
        import { fees, risk } from "market-rules/market";
        let refusal;
        try { fees.fee({ lots: 1, on: "2019-12-31" }); } catch (error) { refusal = error; }
        console.log(JSON.stringify([
          fees.fee({ lots: 5, on: "2021-01-31" }), fees.fee({ lots: 5, on: "2021-02-01" }),
          risk.net({ legs: [{ lots: 2, side: "buy" }, { lots: "3", side: "sell" }], on: "2020-01-01" }),
          explain(fees.fee, { lots: 5, on: "2021-02-01" }).circulars, changes(fees.fee),
          [refusal instanceof NotInForce, refusal instanceof RuleError, refusal instanceof Error, refusal.name],
          [refusal.function, refusal.provision, refusal.on, refusal.input], Object.keys(fees),
        ]));
    """
    assert node(script, cwd=consumer) == [
        *("10.00", "15.00", 5, ["1/2021"]),
        [{"on": "2021-02-01", "circulars": ["1/2021"]}, {"on": "2022-01-01", "circulars": ["1/2021"]}],
        [True, True, True, "NotInForce"],
        ["fees.fee", "Rule 9", "2019-12-31", None],
        ["band", "bill", "fee", "rate"],
    ]


def test_it_says_which_rules_it_holds_as_the_python_package_does(built, consumer, node):
    script = """
        import * as top from "market-rules";
        import { CIRCULARS, COMPLETE_THROUGH, PENDING } from "market-rules/market";
        console.log(JSON.stringify([Object.keys(top), top.FINGERPRINT, COMPLETE_THROUGH, CIRCULARS, PENDING]));
    """
    python = built.build()
    assert node(script, cwd=consumer) == [
        ["FINGERPRINT", "InvalidInput", "NotInForce", "RuleError", "Undetermined", "changes", "explain"],
        python.FINGERPRINT,
        None,
        [{"number": "1/2021", "issued": "2021-01-04", "effective": "2021-02-01", "caveat": "Its date is assumed."}],
        [{"number": "2/2021", "issued": "2021-01-04", "part": None}],
    ]
    assert manifest(built)["version"] == f"20210104.2.{python.top.__version__.split('.')[-1]}"


@pytest.mark.parametrize(("module", "resolution"), [("nodenext", "nodenext"), ("esnext", "bundler")])
def test_right_calls_compile_and_wrong_ones_do_not(consumer, tsc, module, resolution):
    (consumer / "use.ts").write_text(CONSUMER, encoding="utf-8")
    strictest = ["--exactOptionalPropertyTypes", "--verbatimModuleSyntax", "--lib", "es2022", "--target", "es2022"]
    tsc("--noEmit", "--module", module, "--moduleResolution", resolution, *strictest, "use.ts", cwd=consumer)


@pytest.mark.parametrize("suffix", ["js", "d.ts"])
def test_a_function_stands_under_its_provision_dates_and_formula(built, suffix):
    text = (built.out / f"javascript/books/market-fees.{suffix}").read_text(encoding="utf-8")
    (block,) = (each for each in text.split("\n\n") if " fee(" in each or " fee = " in each)
    for words in ("- from 2020-01-01: Rule 9, in the base text.", "require lots > 0", "lots * fees.rate", "1/2021"):
        assert words in block


def test_it_needs_no_other_target_and_no_node(built, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    rules = project(tmp_path)
    rules.write("rulefold.yaml", PROJECT.replace("market_rules", "Market_Rules") + "targets: [javascript]")
    rules.run("build", "--package-version", "5.1")
    assert [each.name for each in rules.out.glob("[!.]*")] == ["javascript"]
    assert (manifest(rules)["name"], manifest(rules)["version"]) == ("market-rules", "5.1.0")
    assert "too long" in rules.run("build", "--package-version", "9" * 18, status=1).stderr


def test_no_package_is_hidden_by_a_module_of_node(tmp_path, node):
    rules = project(tmp_path)
    rules.write("rulefold.yaml", PROJECT.replace("market_rules", "Events") + "targets: [javascript]")
    rules.run("build")
    script = """
        import { builtinModules } from "node:module";
        import { NotInForce } from "events-rules";
        console.log(JSON.stringify(builtinModules));
    """
    built_in = node(script, cwd=rules.out / "javascript")
    assert [name for name in built_in if name.isidentifier() and npm_name(name) in built_in] == []


def test_an_authors_names_are_kept(tmp_path, node, tsc):
    names = ["default", "new", "delete", "eval", "arguments", "undefined", "null", "this", "book", "Money", "toString"]
    modules = ["default", "index", "package", "engine", "explain", "d", "node_modules", "PENDING", "constructor"]
    books = ["index", "package", "engine", "explain", "then", "default", "node_modules"]
    rules = project(tmp_path)
    lines = [f"words.{name}: {{given: {{{name}: integer}}, formula: '{name} + 1'}}" for name in names]
    lines += [f"{module}.one: 1" for module in modules]
    lines += [
        "kinds.string: {fields: {new: money, valueOf: optional integer}}",
        "kinds.Figure: {fields: {lots: integer}}",
        "kinds.pay: {given: {it: kinds.string, constructor: optional kinds.Figure}, formula: it.new}",
        "words.pay: {given: {it: kinds.string, pick: 'one of café, 茶'}, formula: {new: pick}}",
    ]
    rules.define("\n".join(lines))
    for book in books:
        rules.write(f"{book}/rulebook.yaml", "title: Another\nfrom: 2020-01-01")
        rules.write(f"{book}/base/1.yaml", "label: Rule 1\ntext: Two.\ndefine: {m.two: 2}")
    rules.run("build")
    calls = [f"market.words.{name}({{ {name}: 2, on }})" for name in names]
    calls += [f"market.{module}.one({{ on }})" for module in modules]
    calls += [f'(await import("market-rules/{book}")).m.two({{ on }})' for book in books]
    calls += ["market.kinds.pay({ it, on }).amount", 'market.words.pay({ it, pick: "茶", on }).new']
    folder = rules.out / "javascript"
    (folder / "use.ts").write_text(
        'import * as market from "market-rules/market";\n'
        'const on = "2020-01-01", it: market.kinds.string = { new: { amount: "7", currency: "MYR" } };\n'
        f"console.log(JSON.stringify([{', '.join(calls)}]));",
        encoding="utf-8",
    )
    tsc("--module", "nodenext", "use.ts", cwd=folder)
    expected = [*[3] * len(names), *[1] * len(modules), *[2] * len(books), "7.00", "茶"]
    assert json.loads(node.file(folder / "use.js")) == expected


def test_whatever_the_rules_say_stays_text(tmp_path, node, tsc):
    words = (
        "*/ throw 1; /* ``` $x </script> <!-- \\ ' \u2028 \u202e @deprecated //# sourceMappingURL=x /// <reference />"
    )
    title = f'{words} ${{exit}} """" {{@link x}}\n/// <reference path=\'none\' />\n// @ts-nocheck'
    rules = project(tmp_path)
    rules.write("rulefold.yaml", PROJECT.replace("Market rules", json.dumps(words)) + "targets: [javascript]")
    rules.write("market/rulebook.yaml", f"title: {json.dumps(words)}\nfrom: 2020-01-01\nnotice: {json.dumps(title)}")
    given = {"x": {"type": "text", "means": title}}
    plain = words.replace("\\", "")
    definition = {"given": given, "formula": f'if x = "" then "{plain}" else x', "interpretation": title}
    rules.define(f"m.say: {json.dumps(definition)}\nm.one: 1")
    rules.circular(f"- {json.dumps({'override': 'm.one', 'value': 2, 'reason': title})}", caveat=json.dumps(title))
    rules.run("build")
    folder = rules.out / "javascript"
    script = """
        import { CIRCULARS, m } from "market-rules/market";
        console.log(JSON.stringify([m.say({ x: "", on: "2020-01-01" }), CIRCULARS[0].caveat]));
    """
    said, caveat = node(script, cwd=folder)
    assert said.split() == plain.split() and caveat.split() == title.split()
    tsc("--noEmit", "--module", "nodenext", "index.d.ts", "books/market.d.ts", cwd=folder)
    for file in [*folder.glob("index.*"), *folder.glob("books/*"), *folder.glob("data/*")]:
        text = file.read_text(encoding="utf-8")
        assert not [each for each in ("</script", "<!--", "\u2028", "\u202e") if each in text], file
        comments = "".join(line for line in text.splitlines() if line.lstrip().startswith(("*", "/*")))
        assert not [each for each in (" @", "{@", "//#") if each in comments], file


def test_the_engine_is_also_one_script_with_one_global(built, node):
    (program,) = compile_rules(built.folder, Report()).programs
    script = """
        import { runInNewContext } from "node:vm";
        const page = {};
        runInNewContext(given.script, page, { contextCodeGeneration: { strings: false } });
        const fee = page.RuleEngine.openBook(given.data).function("fees.fee");
        const engine = Object.keys(await import("./engine/index.js"));
        console.log(JSON.stringify([
          Object.keys(page), fee({ lots: 5, on: "2021-02-01" }), Object.keys(page.RuleEngine).sort(), engine,
        ]));
    """
    given = {"script": engine_script(), "data": book_data(program)}
    names, fee, offered, exported = node(script, cwd=built.out / "javascript", given=given)
    assert (names, fee, offered) == (["RuleEngine"], "15.00", exported)

"""After any run of saves, the preview has the files and the diagnostics of a cold build."""

import io
import random
import re
import shutil
import urllib.error
import urllib.request
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from PIL import Image

from rulefold.backends.html import SiteFiles
from rulefold.diagnostics import Report
from rulefold.loader import source_file
from rulefold.pipeline import build_files
from rulefold.process import compiler_settings
from rulefold.tools.preview import Preview, serving
from rulefold.typecheck import definitions

CLEARING_HOUSE = Path(__file__).parents[2] / "examples/clearing_house/rules"

FEES = """\
label: Rule 1
text: The levy is {fees.levy}. See [[Rule 2]].
picture: {file: quay.png, alt: The quay}
define:
  fees.levy: RM5
  fees.due:
    given: {n: integer, market: row of rates}
    formula: max(levy * n, lookup(rates, market, "fee"))
  fees.twice:
    given: {n: same as due.n}
    formula: due(n, "Main") + shared.extra
  fees.day:
    given: {day: date}
    formula: add_business_days(day, 2, "house")
"""
RATES = """\
label: Rule 2
text: The rates.
table:
  name: fees.rates
  columns: [market, fee]
  rows:
    - [Main, RM3]
    - [Bonds, RM4]
"""
EXTRA = "label: Rule 3\ntext: Extras.\ndefine:\n  shared.extra: RM2\n  fees.cap: RM2 * 10\n"
HEAD = "circular: {0}\ntitle: A change\nissued: 2021-0{0}-01\neffective: 2021-0{0}-15\n"
AMENDMENT = "changes:\n  - amend: Rule 3\n    amended:\n      define: {shared.extra: RM7}\n"
OVERRIDE = "through: 2021-09-01\nchanges:\n  - override: fees.levy\n    value: RM1\n    reason: Relief\n"
PICTURE = "changes:\n  - amend: Rule 2\n    amended:\n      picture: {file: pier.png, alt: The pier}\n"
EXAMPLE = "- name: Two lots\n  on: 2020-06-01\n  call: fees.twice\n  given: {n: 2}\n  expect: RM12\n"
SETTINGS = "format: 1\ntitle: Market rules\npackage: market_rules\nunits:\n  MYR: {prefix: RM}\n"
CALENDAR = (CLEARING_HOUSE / "calendars/house.yaml").read_text(encoding="utf-8")


def png(colour):
    Image.new("RGB", (2, 2), colour).save(data := io.BytesIO(), "PNG")
    return data.getvalue()


# The forms that each file may take, the first being the one that it starts with. None is no file.
FORMS = {
    "rulefold.yaml": [
        SETTINGS,
        SETTINGS.replace("Market", "Harbour"),
        SETTINGS.replace("MYR", "SGD"),
        SETTINGS.replace("RM", "USD"),
    ],
    "calendars/house.yaml": [CALENDAR, None],
    "market/rulebook.yaml": [f"title: Market\nfrom: {day}\n" for day in ("2020-01-01", "2019-01-01", "2021-02-01")],
    "market/base/1.yaml": [FEES, f"\n\n{FEES}", FEES.replace("n: integer", "n: number"), FEES.replace("RM5", "RM5.00")],
    "market/base/2.yaml": [
        RATES,
        RATES + "    - [Gold, RM9]\n",
        RATES.replace("RM3", "RM30"),
        RATES.replace("Main", "M"),
    ],
    "market/base/2a.yaml": [None, "continues: Rule 2\nprovisions:\n  - {label: (a), text: More.}\n"],
    "market/base/3.yaml": [EXTRA, EXTRA.replace("extra: RM2", "extra: 2"), EXTRA.replace("RM2", "RM1/2%"), None],
    "market/base/4.yaml": [
        None,
        # Each of these names changes what a formula in another file means.
        "label: Rule 4\ntext: Ten.\ndefine:\n  fees.ten: 3\n",
        "label: Rule 4\ntext: Max.\ndefine:\n  fees.max:\n    given: {a: MYR, b: MYR}\n    formula: a\n",
        "label: Rule 4\ntext: Max.\ndefine:\n  fees.max:\n    given: {a: MYR}\n    formula: a\n",
        "label: Rule 4\ntext: Spare.\ndefine:\n  fees.spare:\n    formula: levy\n    where: {unused: 1}\n",
        "# accept unused-part: For later\nlabel: Rule 4\ntext: Spare.\n",
    ],
    "market/circulars/1.yaml": [
        HEAD.format(1) + AMENDMENT,
        HEAD.format(1) + AMENDMENT.replace("RM7", "fees.twice(1)"),
        HEAD.format(1) + "draft: true\n" + AMENDMENT,
        HEAD.format(3) + AMENDMENT,
        None,
    ],
    "market/circulars/2.yaml": [
        HEAD.format(2) + OVERRIDE,
        HEAD.format(2) + OVERRIDE.replace("RM1", "RM8"),
        HEAD.format(2) + OVERRIDE.replace("RM1", "true"),
        HEAD.format(1) + OVERRIDE,
    ],
    "market/circulars/4.yaml": [
        None,
        HEAD.format(4) + PICTURE,
        HEAD.format(4).replace("2021-04-15", "to be notified") + PICTURE,
        HEAD.format(4) + "draft: true\n" + PICTURE,
    ],
    "market/examples/fees.yaml": [EXAMPLE, EXAMPLE.replace("RM12", "RM13"), None],
    "market/pictures/quay.png": [png("red"), png("blue"), b"damaged", None],
    "market/pictures/pier.png": [png("green"), None],
}


def save(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    if content is None:
        path.unlink(missing_ok=True)
    else:
        path.write_bytes(content.encode() if isinstance(content, str) else content)


@pytest.fixture
def folder(tmp_path):
    for path, forms in FORMS.items():
        save(tmp_path / path, forms[0])
    return tmp_path


class Comparison:
    def __init__(self, folder, seed=0, drafts=False):
        self.preview, self.random = Preview(folder, drafts=drafts, known_on=None), random.Random(seed)
        self.last_good, self.paths = {}, {"market/pictures/pier.png"}
        assert self.agrees()

    def agrees(self):
        """Compares every file, asked for in any order. Returns whether the rules build."""
        files = build_files(self.preview.rules, cold := Report(), drafts=self.preview.drafts)
        assert list(self.preview.rebuild()) == list(cold)
        assert self.preview.state.failed == (files is None)
        if files:
            self.last_good = {path[5:]: data for path, data in files.items() if path.startswith("html/")}
            self.paths |= self.last_good.keys()
        for path in self.random.sample(sorted(self.paths), len(self.paths)):
            assert self.preview.state.file(path) == self.last_good.get(path), path
        return files is not None


@pytest.mark.parametrize("path", FORMS)
def test_each_form_of_a_file_and_back(folder, path):
    comparison = Comparison(folder)
    for form in FORMS[path][1:]:
        save(folder / path, form)
        comparison.agrees()
        save(folder / path, FORMS[path][0])
        assert comparison.agrees()


@pytest.mark.parametrize("seed", range(2))
def test_random_forms_together(folder, seed):
    comparison = Comparison(folder, seed, drafts=bool(seed))
    choose, saved = comparison.random.choice, []
    for _ in range(15):
        saved.append(path := choose(list(FORMS)))
        save(folder / path, choose(FORMS[path]))
        while not comparison.agrees():
            path = saved.pop()
            save(folder / path, FORMS[path][0])


def edit_at_random(folder, rng):
    path = rng.choice(sorted(folder.rglob("*.yaml")))
    text = path.read_text(encoding="utf-8")
    lines, kind = text.splitlines(keepends=True), rng.randrange(8)
    at = rng.randrange(len(lines))
    if kind == 0:
        path.unlink()
    elif kind == 1:
        path.rename(path.with_stem(f"{rng.randrange(9)}-{path.stem}"))
    elif kind < 4:
        save(path, "".join([*lines[:at], "# A note\n" + lines[at] if kind == 2 else "", *lines[at + 1 :]]))
    else:
        pattern, new = ("[0-9]", str(rng.randrange(1, 9))) if kind < 6 else ("[a-z]{3,}", "other")
        found = rng.choice(list(re.finditer(pattern, text)))
        save(path, text[: found.start()] + new + text[found.end() :])


@pytest.mark.parametrize("seed", range(2))
def test_random_edits_to_a_whole_project(tmp_path, seed):
    folder = shutil.copytree(CLEARING_HOUSE, tmp_path / "rules")
    comparison, outcomes = Comparison(folder, seed), set()
    for _ in range(15):
        before = {path: path.read_bytes() for path in folder.rglob("*.yaml")}
        edit_at_random(folder, comparison.random)
        outcomes.add(builds := comparison.agrees())
        if not builds:
            for path in {*folder.rglob("*.yaml"), *before}:
                save(path, before.get(path))
    assert outcomes == {True, False}


def test_only_what_a_save_touches_is_read_and_checked_again(folder, monkeypatch):
    preview, parsed, checked = Preview(folder, drafts=False, known_on=None), set(), set()
    preview.rebuild()
    parse, check = source_file.parse_yaml, definitions.check_function
    monkeypatch.setattr(source_file, "parse_yaml", lambda *given: parsed.add(Path(given[0].path).name) or parse(*given))
    monkeypatch.setattr(definitions, "check_function", lambda *given: checked.add(given[3].owner) or check(*given))
    save(folder / "market/base/3.yaml", EXTRA.replace("Extras", "More"))
    assert not preview.rebuild().has_errors
    assert parsed == {"3.yaml", "rulefold.yaml", "rulebook.yaml", "house.yaml"}
    assert checked == {"shared.extra", "fees.cap", "fees.twice"}


def test_earlier_builds_and_files_are_freed_without_a_full_collection(folder):
    preview, programs, files = Preview(folder, drafts=False, known_on=None), [], []
    path = folder / "market/base/3.yaml"
    with compiler_settings():
        for number in range(10):
            path = path.rename(path.with_stem(f"3-{number}"))
            preview.rebuild()
            assert len(dict(preview.state.site._files.items())) > 20
            programs.append(weakref.ref(preview.state.site._files._sites["market"].program))
            files.append(len(preview._cache.files._entries))
        assert [program() for program in programs[:5]] == [None] * 5
    assert len(set(files)) == 1


def test_threads_get_the_same_files_as_a_build(folder):
    comparison = Comparison(folder)
    comparison.preview.rebuild()
    with ThreadPoolExecutor(4) as threads:
        served = list(threads.map(comparison.preview.state.file, comparison.last_good))
    assert served == list(comparison.last_good.values())


def test_a_bug_in_one_page_leaves_the_others_served(folder, monkeypatch, capsys):
    get = SiteFiles.get
    monkeypatch.setattr(SiteFiles, "get", lambda self, path: 1 / 0 if "timeline" in path else get(self, path))
    preview = Preview(folder, drafts=False, known_on=None)
    preview.rebuild()
    fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
    with serving(preview, 0) as url:
        with pytest.raises(urllib.error.HTTPError, match="500") as refusal:
            fetch(f"{url}market/timeline.html")
        with refusal.value, fetch(f"{url}market/") as page:
            assert b"bug in rulefold" in refusal.value.read() and b"Market" in page.read()
    assert "ZeroDivisionError" in capsys.readouterr().err

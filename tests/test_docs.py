"""The README and docs/ are true: their examples run, their quotations match, their links lead somewhere.

A page's fenced blocks are taken in order:

- `yaml` that starts `# rules/PATH.yaml` is written, that line included, into the page's scratch project. A page with
  no such block gets a copy of the project that it first quotes, or else of the repository's rules/.
- `yaml` that starts `# From PATH.yaml` quotes the repository's file; a line `# ...` marks what is left out.
- `console` has its `$ rulefold` lines run and their output compared; `...` matches anything.
- `pycon` is run by doctest, with the package built from the project as it then stands.

The guide starts from an empty folder instead, and `test_a_newcomer_can_follow_the_guide` takes its steps.
"""

import contextlib
import doctest
import importlib
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote, urlsplit

import docx
import pytest
from click.testing import CliRunner
from markdown_it import MarkdownIt

from previews import previewing

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
GUIDE = ROOT / "docs/add-a-circular.md"
WRITTEN = re.compile(r"# rules/(\S+\.yaml)\s*\n")
QUOTED = re.compile(r"# From (((?:examples/\w+/)?rules)/\S+\.yaml)\n")

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def fences(page):
    return [token for token in tokens(page) if token.type == "fence"]


def tidy(text):
    return "".join(f"{line.rstrip()}\n" for line in text.rstrip().splitlines())


def matches(shown, printed):
    pattern = "".join(
        r"(?:.*\n)?" if line.strip() == "..." else ".*".join(map(re.escape, line.split("...")))
        for line in tidy(shown).splitlines(keepends=True)
    )
    return re.fullmatch(pattern, tidy(printed), re.DOTALL) is not None


def is_excerpt(quotation, original):
    pieces = re.split(r"(?m)^ *# \.\.\.\n", quotation)
    return re.search("(?ms)^" + ".*?^".join(map(re.escape, pieces)), original) is not None


def commands(console):
    """Each `rulefold` command's arguments, with the output shown under it."""
    for entry in re.split(r"(?m)^\$ ", console.replace("\\\n", " "))[1:]:
        line, _, shown = entry.partition("\n")
        program, *arguments = shlex.split(line, comments=True)
        if program == "rulefold":
            yield arguments, shown


class ErrorsByName(doctest.OutputChecker):
    """Compares an error's name and message, whichever module of the package defines it."""

    def check_output(self, want, got, optionflags):
        want, got = (re.sub(r"\A(?:\w+\.)+(?=[A-Z]\w+: )", "", text) for text in (want, got))
        return super().check_output(want, got, optionflags)


class Reader:
    """Follows one page from top to bottom."""

    def __init__(self, rules):
        self.rules, self.names, self.stale = rules, {}, True

    def follow(self, fence, place):
        if fence.info == "yaml" and (written := WRITTEN.match(fence.content)):
            self.rules.write(written[1], fence.content)
            self.stale = True
        elif fence.info == "console":
            for arguments, shown in commands(fence.content):
                self.run_command(arguments, shown, place)
        elif fence.info == "pycon":
            self.run_python(fence.content, place)

    def run_command(self, arguments, shown, place):
        from rulefold.cli import main

        with contextlib.chdir(self.rules.root):
            result = CliRunner().invoke(main, arguments, prog_name="rulefold", catch_exceptions=False)
        report = f"{place}: rulefold {shlex.join(arguments)}\n--- shown\n{shown}--- printed\n{result.output}"
        assert matches(shown, result.output), report
        assert result.exit_code == 0 or shown.strip(". \n"), f"The page hides a failure. {report}"

    def run_python(self, session, place):
        if self.stale:
            self.rules.run("build")
            self.forget_package()
            self.stale = False
        test = doctest.DocTestParser().get_doctest(session, self.names, place, place, 0)
        runner = doctest.DocTestRunner(ErrorsByName(), verbose=False, optionflags=doctest.ELLIPSIS)
        report = []
        with contextlib.chdir(self.rules.root):
            failed, attempted = runner.run(test, out=report.append, clear_globs=False)
        self.names = test.globs
        assert attempted, f"{place}: a pycon block with no >>> line"
        assert not failed, "".join(report)

    def forget_package(self):
        packages = {file.parent.name for file in self.rules.out.glob("python/*/__init__.py")}
        for module in [module for module in sys.modules if module.partition(".")[0] in packages]:
            del sys.modules[module]
        sys.path_importer_cache.pop(str(self.rules.out / "python"), None)
        importlib.invalidate_caches()


@pytest.fixture
def reader(rules, monkeypatch):
    monkeypatch.syspath_prepend(rules.out / "python")
    reader = Reader(rules)
    yield reader
    reader.forget_package()


@pytest.mark.parametrize("page", [page for page in PAGES if page != GUIDE], ids=lambda page: page.name)
def test_examples_run_as_shown(page, reader):
    blocks = fences(page)
    if not any(fence.info == "yaml" and WRITTEN.match(fence.content) for fence in blocks):
        shutil.rmtree(reader.rules.folder)
        projects = (quoted[2] for fence in blocks if (quoted := QUOTED.match(fence.content)))
        shutil.copytree(ROOT / next(projects, "rules"), reader.rules.folder)
    for fence in blocks:
        reader.follow(fence, f"{page.name}:{fence.map[0] + 1}")


class Newcomer:
    """Follows the guide. A block's fence says what to do with it, as in `yaml shows=PATH`."""

    def __init__(self, folder):
        self.folder, self.previewed = folder, ""

    def follow(self, fence):
        language, _, step = fence.info.partition(" ")
        if language == "yaml":
            verb, _, path = step.partition("=")
            file = self.folder / path
            getattr(self, verb)(file, file.read_text(encoding="utf-8") if file.exists() else "", fence.content)
        elif step.startswith("retypes="):
            self.retypes(self.folder / step.partition("=")[2], fence.content)
        elif language == "console":
            for entry in re.split(r"(?m)^\$ ", fence.content)[1:]:
                line, _, shown = entry.partition("\n")
                self.types(*shlex.split(line), shown=shown)

    def shows(self, file, text, block):
        assert is_excerpt(block, text), text

    def writes(self, file, text, block):
        file.write_text(block, encoding="utf-8")

    def retypes(self, file, block):
        document = docx.Document(file)
        for old, new in (map(str.strip, line.split("→")) for line in block.splitlines()):
            (text,) = (each for each in document.element.xpath("//w:t") if old in each.text)
            text.text = text.text.replace(old, new)
        document.save(file)

    def loses(self, file, text, block):
        assert block in text
        file.write_text(text.replace(block, ""), encoding="utf-8")

    def types(self, program, *arguments, shown):
        if program == "cd":
            self.folder /= arguments[0]
        elif arguments[0] == "serve":
            with previewing(self.folder, *(word for word in arguments[1:] if word != "--open")) as preview:
                self.previewed = preview.get("/members/circulars/1-2030.html").text
                assert matches(shown, preview.greeting.replace(str(preview.port), "8000"))
        else:
            assert program == "rulefold", "The guide needs no other program."
            path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
            environment = {**os.environ, "PATH": path}
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
            done = subprocess.run([program, *arguments], cwd=self.folder, env=environment, check=False, **pipes)
            assert matches(shown, done.stdout), done.stdout
            assert bool(done.returncode) == ("error[" in shown), done.stdout


def test_a_newcomer_can_follow_the_guide(tmp_path):
    newcomer = Newcomer(tmp_path)
    for fence in fences(GUIDE):
        newcomer.follow(fence)
    assert "30 days" in newcomer.previewed
    for paper, figure in (("board.docx", "USD275"), ("annexure.docx", "USD35")):
        words = "".join(docx.Document(newcomer.folder / paper).element.xpath("//w:t/text()"))
        assert "more than 30 days" in words and figure in words
    assert "USD35" in (newcomer.folder / "generated/html/members/circulars/1-2030.html").read_text(encoding="utf-8")


@every_page
def test_quotations_are_true_excerpts(page):
    for fence in fences(page):
        if quoted := QUOTED.match(fence.content):
            original = (ROOT / quoted[1]).read_text(encoding="utf-8")
            assert is_excerpt(fence.content[quoted.end() :], original), f"{page.name} misquotes {quoted[1]}"


def test_the_readme_quotes_a_real_circular():
    first = next(fence for fence in fences(ROOT / "README.md") if fence.info == "yaml")
    assert "/circulars/" in QUOTED.match(first.content)[1]


def links(page):
    inline = [child for token in tokens(page) for child in token.children or []]
    return [urlsplit(target) for child in inline if (target := child.attrGet("href") or child.attrGet("src"))]


def anchors(page):
    """The names that GitHub gives to a page's headings."""
    parsed = tokens(page)
    headings = [parsed[index + 1].content for index, token in enumerate(parsed) if token.type == "heading_open"]
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@every_page
def test_relative_links_resolve(page):
    for link in links(page):
        if link.scheme:
            continue
        target = page.parent / unquote(link.path) if link.path else page
        assert target.exists(), link.geturl()
        if link.fragment and target.suffix == ".md":
            assert unquote(link.fragment) in anchors(target), link.geturl()


def test_the_readme_lists_every_page():
    assert {ROOT / link.path for link in links(ROOT / "README.md")} >= set(PAGES[1:])


@pytest.mark.parametrize(
    ("shown", "printed", "agree"),
    [
        ("6.45\n", "6.45  \n\n", True),
        ("6.45\n", "6.450\n", False),
        ("6.45\n", "6x45\n", False),
        ("", "6.45\n", False),
        ("a\n...\nd\n", "a\nb\nc\nd\n", True),
        ("a\n...\nd\n", "a\nd\n", True),
        ("a\n...\nd\n", "a\nb\n", False),
        ("error: ... here\n", "error: a fault here\n", True),
    ],
)
def test_only_dots_excuse_a_difference_in_output(shown, printed, agree):
    assert matches(shown, printed) is agree


@pytest.mark.parametrize(
    ("quotation", "true"),
    [("b: 2\n", True), ("a: 1\n# ...\nc: 3\n", True), ("a: 1\nc: 3\n", False), ("c: 3\n# ...\na: 1\n", False)],
)
def test_an_excerpt_keeps_its_order_and_marks_its_gaps(quotation, true):
    assert is_excerpt(quotation, "a: 1\nb: 2\nc: 3\n") is true

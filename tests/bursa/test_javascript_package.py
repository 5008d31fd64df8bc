"""The committed JavaScript package does what its page and its example say, in Node and in a browser."""

import json
import re
import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "generated/javascript"
PAGE = (ROOT / "docs/javascript.md").read_text(encoding="utf-8")


def blocks(language, page=PAGE):
    found = re.findall(rf"(?ms)^```{language}\n(.*?)^```$", page)
    assert found
    return found


@pytest.fixture
def consumer(tmp_path):
    shutil.copytree(PACKAGE, tmp_path / "node_modules/bursa-rules")
    (tmp_path / "package.json").write_text('{"type": "module"}')
    return tmp_path


def test_the_page_is_true_and_every_book_is_well_typed(consumer, node, tsc):
    """The page's `js` blocks make one program. A comment after a statement gives that statement's value."""
    program = "".join(blocks("js"))
    shown = re.findall(r"(?m)^(\S.*); +// (.*)$", program)
    checked = re.sub(r"(?m)^(\S.*); +// (.*)$", r"console.log(JSON.stringify([\1, \2]));", program)
    (consumer / "page.ts").write_text(checked + "".join(blocks("ts")).partition("// @ts-")[0], encoding="utf-8")
    (consumer / "wrong.ts").write_text(program + "".join(blocks("ts")), encoding="utf-8")
    tsc("--module", "nodenext", "page.ts", "wrong.ts", cwd=consumer)
    pairs = [json.loads(line) for line in node.file(consumer / "page.js").splitlines()]
    assert len(pairs) == len(shown) > 5
    assert [found for found, _ in pairs] == [wanted for _, wanted in pairs]


def test_the_readme_is_true(consumer, node):
    (program,) = blocks("js", (ROOT / "README.md").read_text(encoding="utf-8"))
    (consumer / "readme.js").write_text(re.sub(r"(?m)^(\S.*); +// (.*)$", r"console.log(\1, \2);", program))
    found, shown = node.file(consumer / "readme.js").split()
    assert found == shown


def test_the_example_compiles_and_prints_what_the_page_shows(consumer, node, tsc):
    shutil.copy(ROOT / "examples/order_screen.ts", consumer)
    tsc("--module", "nodenext", "order_screen.ts", cwd=consumer)
    assert [node.file(consumer / "order_screen.js")] == blocks("text")


def test_a_browser_runs_it_with_no_bundler(consumer, browser):
    (consumer / "index.html").write_text(f"<!doctype html><body>{blocks('html')[0]}", encoding="utf-8")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=consumer)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            page = browser.new_page()
            page.goto(f"http://127.0.0.1:{server.server_port}/")
            assert page.inner_text("body") == "6.45"
        finally:
            server.shutdown()

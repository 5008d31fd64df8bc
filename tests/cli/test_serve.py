import shutil
import socket
import time
from pathlib import Path

import pytest

from kit import Rules
from previews import previewing
from rulefold.tools.preview import Preview
from rulefold.tools.preview.server import _Server


@pytest.fixture(scope="module")
def preview(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("served"))
    rules.base("label: Rule 1\ntext: Cheques are accepted.")
    with previewing(rules.root) as running:
        yield running


@pytest.mark.parametrize(
    ("host", "status"),
    [("localhost:8000", 200), ("127.0.0.1", 200), ("other.example", 403), ("localhost.example", 403), ("", 403)],
)
def test_it_answers_only_to_its_own_name(preview, host, status):
    assert [preview.get(path, Host=host).status for path in ("/", "/.preview/state")] == [status, status]


@pytest.mark.parametrize("path", ["/../rules/rulefold.yaml", "/rules/rulefold.yaml", "/.preview/server.py", "/%ff%00"])
def test_it_serves_nothing_but_the_site(preview, path):
    assert preview.get(path).status == 404


def test_a_book_needs_no_closing_slash(preview):
    assert preview.get("/market?at=Rule+1").headers["Location"] == "/market/?at=Rule+1"


def test_it_listens_on_loopback_alone():
    with _Server(Preview(Path(), drafts=False, known_on=None), 0) as server:
        assert server.socket.getsockname()[0] == "127.0.0.1"


def test_a_busy_port_is_explained(rules):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in rules.run("serve", "--port", port, status=1).stderr


def test_ctrl_c_ends_it_quietly_and_nothing_is_left_behind(rules):
    rules.base("label: Rule 1\ntext: Cheques are accepted.")
    with previewing(rules.root) as running:
        output = running.interrupt()
        assert running.process.returncode == 0
    assert "Traceback" not in output
    assert [path.name for path in rules.root.iterdir()] == ["rules"]


@pytest.mark.parametrize("how", ["moved", "deleted"])
def test_it_follows_a_folder_that_is_replaced(rules, how):
    def wait_for(words):
        deadline = time.monotonic() + 30
        while words not in running.get("/market/").text + running.get("/.preview/state").text:
            assert time.monotonic() < deadline, words
            time.sleep(0.05)

    rules.base("label: Rule 1\ntext: Cheques are accepted.")
    copy = shutil.copytree(rules.folder, rules.root / "copy")
    with previewing(rules.root) as running:
        rules.folder.rename(rules.root / "old") if how == "moved" else shutil.rmtree(rules.folder)
        wait_for('"failed": true')
        copy.rename(rules.folder)
        wait_for('"failed": false')
        rules.write("market/rulebook.yaml", "title: Harbour Rules\nfrom: 2020-01-01")
        wait_for("Harbour Rules")


def test_it_follows_a_file_whose_name_begins_with_a_number_sign(rules):
    rules.base("label: Rule 1\ntext: Cheques are accepted.")
    with previewing(rules.root) as running:
        rules.write("market/base/#2.yaml", "label: Rule 2\ntext: Cards are accepted.")
        deadline = time.monotonic() + 30
        while "Rule 2" not in running.get("/market/versions/").text:
            assert time.monotonic() < deadline
            time.sleep(0.05)

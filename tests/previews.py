"""`rulefold serve` in a process of its own, as a user runs it."""

import contextlib
import http.client
import json
import re
import signal
import subprocess
import sys
import time
from types import SimpleNamespace


class Running:
    def __init__(self, process):
        self.process, self.greeting = process, process.stdout.readline()
        found = re.search(r"http://127\.0\.0\.1:(\d+)/", self.greeting)
        assert found, self.greeting
        self.url, self.port = found[0], int(found[1])

    def get(self, path, **headers):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=30)) as connection:
            connection.request("GET", path, headers=headers)
            answer = connection.getresponse()
            return SimpleNamespace(status=answer.status, headers=answer.headers, text=answer.read().decode())

    def wait_for_first_build(self):
        deadline = time.monotonic() + 60
        while not ((news := json.loads(self.get("/.preview/state").text))["build"] or news["failed"]):
            assert time.monotonic() < deadline
            time.sleep(0.05)

    def interrupt(self):
        self.process.send_signal(signal.SIGINT)
        return self.process.communicate(timeout=30)[0]


@contextlib.contextmanager
def previewing(folder, *options):
    # A test run in the background inherits an ignored Ctrl-C.
    script = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler); import rulefold.cli as c; c.main()"
    )
    command = [sys.executable, "-c", script, "serve", "--port", "0", *options]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            running = Running(process)
            running.wait_for_first_build()
            yield running
        finally:
            process.kill()

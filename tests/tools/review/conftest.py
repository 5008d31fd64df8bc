import subprocess

import pytest

from kit import Rules

BASE = """
label: Rule 1
heading: Fees
provisions:
  - label: Rule 1.1
    text: The least fee is {fees.least}.
    define:
      fees.least: RM10.00
      fees.fee:
        given: {value: MYR}
        formula: max(value * lookup(rates, value), least)
  - label: Rule 1.2
    text: These are the rates.
    table:
      name: fees.rates
      columns: [Value, Rate]
      rows:
        - [below RM5000, 2%]
        - [RM5000 and above, 1%]
  - label: Rule 1.3
    text: Payment is due on the next business day.
    define:
      dues.due:
        given: {day: date}
        formula: add_business_days(day, 1, "town")
  - label: Rule 1.4
    text: A member may hold two seats. See [[Rule 1.3]].
    define:
      seats.most: 2
"""


class Repository(Rules):
    def git(self, *arguments, ask=None):
        command = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", *arguments]
        return subprocess.run(command, cwd=self.root, check=True, capture_output=True, text=True, input=ask).stdout

    def commit(self):
        self.git("add", "-A")
        self.git("commit", "-qm", "Rules", "--allow-empty")

    def edit(self, old, new, path="market/base/1.yaml"):
        file = self.folder / path
        assert old in file.read_text()
        file.write_text(file.read_text().replace(old, new))

    def review(self, *options, today="2021-01-10"):
        return self.run("review", "--against", "HEAD", "--today", today, *options).stdout


@pytest.fixture
def repo(tmp_path):
    repo = Repository(tmp_path)
    repo.base(BASE)
    repo.write(
        "calendars/town.yaml",
        "from: 2020-01-01\nthrough: 2022-12-31\nweekend: [Saturday, Sunday]\nholidays:\n  2020-12-25: Christmas",
    )
    repo.git("init", "-q")
    repo.commit()
    return repo

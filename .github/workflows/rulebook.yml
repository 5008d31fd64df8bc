name: Rulebook

on:
  pull_request:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: actions/setup-node@v6
        with:
          # The oldest that the generated package supports.
          node-version: "20"
      - run: .ci/run
        env:
          # The runner has Chrome already, and Ubuntu's chromium package only installs a snap.
          CHROMIUM: google-chrome

  check:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
        with:
          # A pull request is checked out merged, and its first parent is the branch that it would change.
          fetch-depth: 2
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Install rulefold
        id: install
        run: python -m pip install .
      - name: Check the rules
        id: check
        run: rulefold check --strict --format github
      - name: List every fault
        # GitHub shows only ten annotations of each severity for a step.
        if: ${{ !cancelled() && steps.check.outcome == 'failure' }}
        run: rulefold check --format markdown >> "$GITHUB_STEP_SUMMARY" || true
      - name: Say what the pull request changes
        if: ${{ !cancelled() && steps.install.outcome == 'success' && github.event_name == 'pull_request' }}
        run: rulefold review --against 'HEAD^1' >> "$GITHUB_STEP_SUMMARY"
      - name: Build the rulebook
        run: rulefold build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: generated/html

  publish:
    if: github.event_name != 'pull_request' && github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    needs: [test, check]
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5

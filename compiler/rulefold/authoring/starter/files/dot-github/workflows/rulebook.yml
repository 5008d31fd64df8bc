name: Rulebook

on:
  pull_request:
  push:
    branches: [main, master]
  workflow_dispatch:

permissions:
  contents: read

env:
  # SETTING: where rulefold is installed from, as git+https://HOST/OWNER/rulefold@COMMIT or the URL of a wheel.
  # rulefold is not on PyPI. A package of that name there would be someone else's.
  RULEFOLD_SOURCE: ""

jobs:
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
        run: |
          if [[ "$RULEFOLD_SOURCE" != *://* ]]; then
            echo "::error file=.github/workflows/rulebook.yml::Set RULEFOLD_SOURCE in this file to the URL of rulefold's repository, as git+https://HOST/OWNER/rulefold@COMMIT."
            exit 1
          fi
          python -m pip install "rulefold @ $RULEFOLD_SOURCE"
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
        # The version rises with each run, so that `pip install --upgrade` takes the new rules.
        run: rulefold build --package-version "$(date -u +%Y.%-m.%-d).$GITHUB_RUN_NUMBER.$GITHUB_RUN_ATTEMPT"
      - name: Build the wheel
        if: github.event_name != 'pull_request' && github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
        id: wheel
        run: python -m pip wheel --no-deps --wheel-dir dist ./generated/python
      - uses: actions/upload-artifact@v6
        if: steps.wheel.outcome == 'success'
        with:
          name: wheel
          path: dist/*.whl
      - uses: actions/upload-pages-artifact@v5
        with:
          path: generated/html

  publish:
    if: github.event_name != 'pull_request' && github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    needs: check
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

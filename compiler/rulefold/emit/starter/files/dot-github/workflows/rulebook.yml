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
        run: rulefold check --strict --format github
      - name: Say what the pull request changes
        if: ${{ !cancelled() && steps.install.outcome == 'success' && github.event_name == 'pull_request' }}
        run: rulefold review --against 'HEAD^1' >> "$GITHUB_STEP_SUMMARY"
      - name: Build the rulebook
        run: rulefold build
      - uses: actions/upload-pages-artifact@v4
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
        uses: actions/deploy-pages@v4

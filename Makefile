PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
# Without npm, the tests that need Node skip.
TYPESCRIPT := $(if $(shell command -v npm),node_modules/.package-lock.json)
PEERS := .venv-benchmark
OUR_CODE := benchmarks compiler examples tests
GENERATED_PACKAGE := generated/python/bursa_rules
# pip does this for any install but an editable one.
PRECOMPILE := python -m compileall -q compiler

.PHONY: benchmark build test

build: $(INSTALLED)
	$(BIN)/rulefold build

test: $(INSTALLED) $(TYPESCRIPT)
	$(BIN)/ruff check $(OUR_CODE)
	$(BIN)/ruff format --check $(OUR_CODE)
	$(BIN)/mypy --strict compiler benchmarks
	$(BIN)/lint-imports --no-cache
	$(BIN)/rulefold check --strict
	$(BIN)/rulefold build --check
	$(BIN)/ruff check --no-cache generated/python
	$(BIN)/mypy --strict $(GENERATED_PACKAGE) examples
	$(BIN)/pytest -n auto

benchmark: $(PEERS)/.installed
	@$(PEERS)/bin/python -m benchmarks $(ARGS)

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

# The peers pin their own dependencies, so they stay out of .venv.
$(PEERS)/.installed: pyproject.toml
	test -x $(PEERS)/bin/pip || $(PYTHON) -m venv $(PEERS)
	$(PEERS)/bin/pip install --quiet --disable-pip-version-check -e '.[benchmark]'
	$(PEERS)/bin/$(PRECOMPILE)
	touch $@

$(INSTALLED): pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -e '.[dev]'
	$(BIN)/$(PRECOMPILE)
	touch $@

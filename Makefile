PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
OUR_CODE := compiler examples tests
GENERATED_PACKAGE := generated/python/bursa_rules

.PHONY: build test

build: $(INSTALLED)
	$(BIN)/rulefold build

test: $(INSTALLED)
	$(BIN)/ruff check $(OUR_CODE)
	$(BIN)/ruff format --check $(OUR_CODE)
	$(BIN)/mypy --strict compiler
	$(BIN)/rulefold check --strict
	$(BIN)/rulefold build --check
	$(BIN)/ruff check --no-cache generated/python
	$(BIN)/mypy --strict $(GENERATED_PACKAGE) examples
	$(BIN)/pytest -n auto

$(INSTALLED): pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -e '.[dev]'
	touch $@

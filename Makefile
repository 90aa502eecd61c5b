# Every target does its own set-up. docs/development.md describes them.

PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
COMUNICA := @comunica/query-sparql@4.5.0
AXE := axe-core@4.14.1

.PHONY: serve test clients lint benchmark

serve: $(INSTALLED)
	$(BIN)/mathkg serve $(ARGS)

test: $(INSTALLED)
	$(BIN)/pytest -n 2 $(ARGS)

clients:
	npm install --prefix .tools --no-save --no-package-lock --ignore-scripts --no-audit --no-fund $(COMUNICA) $(AXE)

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: $(INSTALLED)
	$(BIN)/python -m benchmarks.load $(ARGS)

$(INSTALLED): pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || { \
		echo "mathkg needs Python 3.11 or newer, but $(PYTHON) is: $$($(PYTHON) --version 2>&1)" >&2; \
		echo "Name another one, as in: make $(MAKECMDGOALS) PYTHON=python3.12" >&2; exit 1; }
	$(PYTHON) -m venv .venv

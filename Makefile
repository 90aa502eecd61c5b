# Every target does its own set-up. docs/development.md describes them.

PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
COMUNICA := @comunica/query-sparql@4.5.0
AXE := axe-core@4.14.1
YASQE := @zazuko/yasqe@4.6.2
VENDOR := server/mathkg/web/static/vendor
VIEW_TESTS := $(addprefix tests/web/,api linked_data site) $(wildcard tests/protocols/test_*.py) \
	$(addprefix tests/protocols/,eudml oai zbmath sparql/test_caching.py sparql/test_protocol.py) \
	$(addprefix tests/query/,sparql/test_dataset.py sparql/test_service.py test_text_search.py)

.PHONY: serve assets compiled test test-engines clients lint fuzz benchmark survival

serve: $(INSTALLED)
	@test -f $(VENDOR)/yasqe.min.js || ! command -v npm >/dev/null || $(MAKE) assets || echo "The query page will have a plain form." >&2
	$(BIN)/mathkg serve $(ARGS)

# Tests and benchmarks start hundreds of processes, and an environment may forbid those to keep their bytecode.
compiled: $(INSTALLED)
	$(BIN)/python -m compileall -q server

test: compiled
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder $(ARGS)

test-engines: compiled
	$(BIN)/pytest -n 2 --dist loadfile --engine virtuoso $(VIEW_TESTS) $(ARGS)
	$(BIN)/pytest -n 2 --dist loadfile --engine oxigraph $(VIEW_TESTS) $(ARGS)

assets:
	npm install --prefix .tools/editor --no-save --no-package-lock --ignore-scripts --no-audit --no-fund --fetch-retries 0 --fetch-timeout 20000 $(YASQE)
	mkdir -p $(VENDOR)
	cp $(addprefix .tools/editor/node_modules/@zazuko/yasqe/build/yasqe.min.,css js) $(VENDOR)
	tail -n +1 server/yasqe-license.txt .tools/editor/node_modules/*/[Ll][Ii][Cc][Ee][Nn][Ss][Ee]* > $(VENDOR)/LICENSES.txt

clients:
	npm install --prefix .tools --no-save --no-package-lock --ignore-scripts --no-audit --no-fund $(COMUNICA) $(AXE)

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

fuzz: $(INSTALLED)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[fuzz]'
	$(BIN)/python -m tests.fuzz $(ARGS)

survival: compiled
	$(BIN)/python -m benchmarks.survival $(ARGS)

benchmark: compiled
	$(BIN)/python -m benchmarks.comparison $(ARGS)

$(INSTALLED): pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || { \
		echo "mathkg needs Python 3.11 or newer, but $(PYTHON) is: $$($(PYTHON) --version 2>&1)" >&2; \
		echo "Name another one, as in: make $(MAKECMDGOALS) PYTHON=python3.12" >&2; exit 1; }
	$(PYTHON) -m venv .venv

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
WINDOWS ?= $(HOME)/.cache/gostreport/windows
RANGES ?= $(HOME)/.cache/gostreport/ranges

.PHONY: demo serve quick test windows ranges lint setup

demo: setup  ## Build the three examples of Appendix 7 into out/.
	$(BIN)/gostreport build inputs/appendix7-1.toml inputs/appendix7-2.toml inputs/appendix7-3.toml -o out

serve: setup  ## Open the form in a browser. Options go in ARGS, as in make serve ARGS="--port 8000".
	$(BIN)/gostreport serve $(ARGS)

quick: $(VENV)/.dev  ## Run the fast tests, which need no browser, office program or PDF.
	$(BIN)/pytest -q -n auto --dist worksteal -m "not slow"

test: setup $(VENV)/.dev  ## Run the tests.
	@sh .ci/system-packages.sh test
	$(BIN)/pytest -q -n auto --dist worksteal

windows: setup $(VENV)/.dev  ## Run the documented flows on Windows' own Python, under Wine.
	@sh .ci/system-packages.sh test
	sh tools/windows.sh $(WINDOWS) $(BIN)/pip
	$(BIN)/python -m tools.windows $(WINDOWS)

ranges: setup  ## Run the fast tests and the documented flows at the lowest versions admitted, and at the newest.
	@sh .ci/system-packages.sh test
	sh tools/ranges.sh $(abspath $(RANGES)) $(BIN)/pip

lint: $(VENV)/.dev  ## Run ruff and mypy, and check the direction of imports.
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

setup: $(VENV)/.installed
	@sh .ci/system-packages.sh run

$(VENV)/.installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: make PYTHON=python3.12")'
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || sh .ci/system-packages.sh venv
	@# Another Python over an existing environment would mix the two.
	[ -x $(BIN)/pip ] || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install -q -e .
	@touch $@

$(VENV)/.dev: $(VENV)/.installed
	$(BIN)/pip install -q -e '.[dev]'
	@touch $@

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: install demo test test-full lint study benchmark

install: $(VENV)/.has-test

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# One stamp per extra of pyproject.toml, so that each target installs only what it uses.
$(VENV)/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@

demo: install
	$(BIN)/planarlab run configs/quickstart.yaml --out results/quickstart

# Kernels do not check array bounds unless told to.
test: install
	NUMBA_BOUNDSCHECK=1 $(BIN)/python -m pytest --numprocesses 2 --dist loadfile

test-full: install
	PLANARLAB_FULL=1 $(MAKE) test

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

study: $(VENV)/.has-peers
	$(BIN)/python -m study study

benchmark: $(VENV)/.has-peers
	$(BIN)/python -m study benchmarks

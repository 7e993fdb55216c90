PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
OLDEST := build/oldest

.PHONY: install install-peers demo test test-full test-oldest check-wheel check-git promises lint study benchmark

install: $(VENV)/.has-test

# The other libraries that are measured against. Their tests are skipped without them.
install-peers: $(VENV)/.has-peers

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

# The tests again, in an environment that has exactly the lower bounds of pyproject.toml.
test-oldest:
	$(PYTHON) -m venv --clear $(OLDEST)
	$(PYTHON) .ci/oldest_versions.py cluster maps peers test > $(OLDEST)/pins.txt
	$(OLDEST)/bin/python -m pip install --quiet --requirement $(OLDEST)/pins.txt --editable .
	touch $(OLDEST)/.has-test
	PLANARLAB_CACHE=$(abspath $(OLDEST))/kernels $(MAKE) test VENV=$(OLDEST)

# Each installs into a clean, read-only environment, and runs the starter experiment there.
check-wheel: install
	$(BIN)/python .ci/check_install.py wheel

check-git: install
	$(BIN)/python .ci/check_install.py git

# Adds what is new in the public surface to the records in tests/promises.
promises: install
	$(BIN)/python -m tests.promises.surface
	$(BIN)/python -m tests.promises.commands

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32
	$(BIN)/mypy --platform darwin --cache-dir .mypy_cache/darwin

study: $(VENV)/.has-peers
	$(BIN)/python -m study study

benchmark: $(VENV)/.has-peers $(VENV)/.has-maps
	$(BIN)/python -m study benchmarks

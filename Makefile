# Each target sets up a virtual environment of its own. Only `prove` and `record` need Coq.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify test prove record lint lowest docs

verify: .venv/installed
	$(BIN)/rocover verify $(ARGS)

test: .venv/installed-dev
	$(BIN)/pytest -q -n auto --dist loadfile $(ARGS)

prove: .venv/installed
	$(BIN)/rocover prove --coqchk $(ARGS)

record: .venv/installed
	$(BIN)/python -m rocover_checks.proofs

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lowest:
	$(PYTHON) tests/project/lowest_versions.py

docs: .venv/installed
	$(BIN)/python -m rocover_checks.report.manual docs

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "rocover needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch .venv/installed $@

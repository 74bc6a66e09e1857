PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-sage bench campaign

demo: .venv/installed
	$(BIN)/flintalg shapes --example cardioid-offset

test: .venv/installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict flintalg algorithms
	$(BIN)/pytest -q -n 2

# In an environment of its own, since Sage changes how other packages behave.
test-sage:
	$(PYTHON) -m venv build/sage
	build/sage/bin/python -m pip install --quiet --disable-pip-version-check --editable ".[test-sage]"
	build/sage/bin/pytest -q tests/test_sage.py

bench: .venv/installed-bench
	$(BIN)/python -m benchmarks $(ONLY)

campaign: .venv/installed
	$(BIN)/python -m benchmarks.agreement
	$(BIN)/python -m benchmarks.campaign
	$(BIN)/python -m benchmarks.sizes

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@ .venv/installed

PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: demo test lint generate benchmark mutate

demo: .venv/installed
	mkdir -p build
	$(BIN)/comarca audit examples/faults.xml --fail-on never
	$(BIN)/comarca skos examples/sgc.xml -o build/sgc.ttl
	$(BIN)/comarca query examples/conor.xml -n marriages

test: .venv/installed-dev
	$(BIN)/python -m pytest -q -n auto

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

generate: .venv/installed-dev
	$(BIN)/python -m tools.generate

benchmark: .venv/installed-dev
	$(BIN)/python -m benchmarks.run $(ARGS)

mutate: .venv/installed-dev
	$(BIN)/python -m tools.mutation $(ARGS)

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e ".[dev]"
	touch $@

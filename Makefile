PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed

.PHONY: example test lint docs

example: $(READY)
	$(BIN)/calcdoc build cases/uebung-pfahlgruendung.md

test: $(READY)
	$(BIN)/pytest -q -n auto

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# The generated pages, the tracked report and its picture; needs pdftoppm.
docs: example
	$(BIN)/python -m calcdoc.cli.reference docs
	pdftoppm -r 80 -png -f 3 -l 3 -singlefile output/uebung-pfahlgruendung.pdf output/uebung-pfahlgruendung

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@

PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test quick lint bench docs clean pdf-libraries test-tools

run: .venv/installed pdf-libraries my-example.toml
	$(BIN)/opora my-example.toml

test: lint test-tools
	$(BIN)/pytest -q -n 2

quick: lint pdf-libraries
	$(BIN)/pytest -q -n 2 -m "not slow"

lint: .venv/installed-for-tests .typing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p opora.core -p opora.tui
	PYTHONPATH=.typing $(BIN)/lint-imports

docs: .venv/installed-for-tests pdf-libraries
	$(BIN)/python scripts/reference.py
	$(BIN)/python scripts/pictures.py

clean:
	rm -rf .venv .venv-bench .typing build dist *.egg-info

my-example.toml:
	cp examples/masonry.toml $@

$(BIN)/python:
	$(PYTHON) -m venv .venv || (rm -rf .venv && sh scripts/system-packages.sh python3-venv && $(PYTHON) -m venv .venv)

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-for-tests: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable ".[test]"
	touch $@ .venv/installed

# mypy and import-linter do not see through the package-dir mapping of pyproject.toml.
.typing:
	mkdir -p .typing/opora
	ln -s ../../core ../../tui ../../report_templates .typing/opora/

pdf-libraries:
	@sh scripts/system-packages.sh libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 || true

test-tools: pdf-libraries
	@sh scripts/system-packages.sh openssh-server openssh-client

bench: .venv-bench/installed pdf-libraries
	.venv-bench/bin/python benchmarks/run.py

# The peers get an environment of their own, so that their pins never reach the product's.
.venv-bench/installed: pyproject.toml
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/pip install --quiet --editable ".[bench]"
	.venv-bench/bin/pip install --quiet --no-deps pyslope==1.4.0  # its web app is not needed
	touch $@

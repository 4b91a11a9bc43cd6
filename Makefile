# `make run` and `make test` each set up everything that they need.
PYTHON ?= python3
BIN := .venv/bin
# A file's tests stay in one process, since they share fits and servers.
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile
# Deno only lints the scripts. They run in a browser, which has a window.
JS_RULES := --rules-exclude=no-window,no-window-prefix --rules-include=eqeqeq,no-eval

.PHONY: run test newest image quick lint bench messages reference

run: .venv/.run
	$(BIN)/harpseal serve --open $(FLAGS)

test: lint
	PATH="$(CURDIR)/$(BIN):$$PATH" sh tests/install-system-packages.sh
	$(PYTEST) $(FLAGS)

# Install on a newer Python with no pins, and sample. NEWEST_PYTHON may name the one to use.
newest:
	sh tests/installation/newest.sh

# Build the image on a stand-in base, and try it with a read-only root. It needs root, on Debian.
image: .venv/.test
	export IMAGE_FOLDER="$$(mktemp -d)" PATH="$(CURDIR)/$(BIN):$$PATH"; \
	trap 'rm -rf --one-file-system "$$IMAGE_FOLDER"' EXIT; \
	sh tests/installation/build_image.sh "$$IMAGE_FOLDER" && pytest tests/installation/try_image.py

quick: lint
	$(PYTEST) -m "not slow" $(FLAGS)

lint: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy harpseal/api.py  # its stub hides it from the run above
	$(BIN)/lint-imports
	DENO_NO_UPDATE_CHECK=1 $(BIN)/deno lint $(JS_RULES) assets

bench: .venv/.test
	PATH="$(CURDIR)/$(BIN):$$PATH" sh tests/install-system-packages.sh
	$(BIN)/python -m benchmarks

# Rewrite harpseal/api.pyi and docs/reference.md after a change to a setting or a command.
reference: .venv/.run
	$(BIN)/python docs/rebuild_reference.py

# Bring the French catalogue in line with the source. New texts then await translation.
# Dates, places and Babel's own marks are left out, so that it changes only when a text does.
messages: .venv/.run
	$(BIN)/pybabel -q extract -k N_ --no-location --sort-output -o .venv/messages.pot harpseal
	cp harpseal/locale/fr.po .venv/fr.po
	$(BIN)/pybabel -q update -l fr --no-fuzzy-matching --ignore-obsolete --no-wrap \
		-i .venv/messages.pot -o .venv/fr.po
	grep -Ev '^#, python-|^"(Project|Report|POT?|Last|Plural|Generated)-|^"Language-Team' \
		.venv/fr.po > harpseal/locale/fr.po

.venv/.run: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "harpseal needs Python 3.11 or later: make PYTHON=python3.12 ...")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -r requirements.txt
	$(BIN)/pip install --quiet --no-deps --editable .
	touch $@

.venv/.test: .venv/.run tests/requirements.txt
	$(BIN)/pip install --quiet -r tests/requirements.txt
	touch $@

PYTHON := .venv/bin/python
export QT_QPA_PLATFORM ?= offscreen

.PHONY: test lint demo zip setup benchmark texts screenshots

test: lint
	$(PYTHON) -m pytest

# mypy names a package after its folder, so it reads the source through links in a folder called climabr.
lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	@mkdir -p .venv/typed/climabr
	@for part in __init__.py core climabr_plugin; do ln -sfn "../../../$$part" ".venv/typed/climabr/$$part"; done
	MYPYPATH=.venv/typed $(PYTHON) -m mypy -p climabr

demo: setup
	$(PYTHON) tools/demo.py build/demo

benchmark: setup
	$(PYTHON) benchmarks/main_job.py
	$(PYTHON) benchmarks/daily_rain.py
	$(PYTHON) benchmarks/correlated.py
	$(PYTHON) benchmarks/storms.py
	$(PYTHON) benchmarks/floods.py
	$(PYTHON) benchmarks/ungauged.py
	$(PYTHON) benchmarks/panel.py

zip: setup
	$(PYTHON) tools/build_zip.py dist

# After a change to users' strings or to an algorithm's parameters.
texts: setup
	$(PYTHON) tools/translations.py
	$(PYTHON) tools/reference.py

screenshots: zip
	bash tools/screenshots.sh

setup:
	@bash tools/setup.sh

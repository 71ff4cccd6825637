# make          the offline demo
# make papers   the real datasets; MIRROR=DIR takes their files from a folder,
#               PAPER=NAME runs one study, SCALE=full the papers' own sizes,
#               and CONFIG=FILE lays a config of yours over config/papers.yaml
# make test     the quick tests; MOTIFCUT_TEST_DATA=DIR adds those on real graphs
# make test-all every test, as CI runs them
# make bench    speed against other programs; takes MIRROR too, and PEERS=DIR
#               names a folder with the C++ programs gap-tc, pivotscale and orca
# make site     the manual, a gallery and the papers' report, in site/; takes MIRROR too
# make docs     the generated files: the type stub and docs/reference.md
# make lint     style, types and the workflow's lint
PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
READY := .venv/ready
SNAKEMAKE := $(BIN)/motifcut workflow --cores $(CORES)
SETTINGS = $(strip $(if $(MIRROR),mirror="$(MIRROR)") $(if $(SCALE),scale=$(SCALE)))

.PHONY: demo papers test test-all bench site docs lint

demo: $(READY)
	@$(SNAKEMAKE) $(ARGS)

papers: $(READY)
	@$(SNAKEMAKE) $(PAPER) $(ARGS) --configfile config/papers.yaml $(if $(CONFIG),"$(CONFIG)") $(if $(SETTINGS),--config $(SETTINGS))

test: $(READY)
	$(BIN)/pytest -n auto -m "not slow" $(ARGS)

test-all: $(READY) .venv/site
	$(BIN)/pytest -n auto $(ARGS)

bench: $(READY) .venv/peers
	$(BIN)/python -m benchmarks $(if $(MIRROR),--mirror "$(MIRROR)") $(if $(PEERS),--peers "$(PEERS)") $(ARGS)

site: $(READY) .venv/site
	@$(BIN)/python -m docs.site $(if $(MIRROR),--mirror "$(MIRROR)")

docs: $(READY)
	$(BIN)/python docs/generate.py

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile rules
	$(BIN)/snakemake --lint

$(READY): pyproject.toml envs/requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "motifcut needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement envs/requirements.txt --editable ".[test,lint,slurm]"
	@touch $@

.venv/site: envs/site.txt $(READY)
	$(BIN)/python -m pip install --quiet --requirement $< --editable ".[site]"
	@touch $@

.venv/peers: envs/peers.txt | $(READY)
	@grep -v '^#' $< | while read -r peer; do \
		$(BIN)/python -m pip install --quiet $$peer || echo "skipping $$peer: it does not install here"; \
	done
	@touch $@

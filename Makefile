PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
LINT_VERSION := v2.15.0
LINT := build/tools/$(LINT_VERSION)/golangci-lint
NOTEBOOKS = $(shell find notebooks -name '*.ipynb' -not -path '*/.ipynb_checkpoints/*' | sort)
# Jupyter takes the kernel in .venv before any that the user has installed.
JUPYTER := PATH="$(CURDIR)/$(BIN):$$PATH" JUPYTER_PREFER_ENV_PATH=1 $(BIN)/jupyter

export CGO_ENABLED := 0

.PHONY: build kernel lab test lint test-go test-clients papers pdf bench bench-kernel clean

build:
	go build -trimpath -o bin/socle ./cmd/socle

$(VENV)/created:
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet 'pip>=25.1'
	touch $@

# One stamp for each dependency group of pyproject.toml.
$(VENV)/lab $(VENV)/test: $(VENV)/%: pyproject.toml $(VENV)/created
	$(BIN)/python -m pip install --quiet --group $*
	$(BIN)/python -m pip install --quiet --group highlighting || echo 'Cells will be coloured as Lua.'
	touch $@

$(LINT):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

kernel: build $(VENV)/lab
	bin/socle install --prefix $(VENV)

lab: kernel
	$(JUPYTER) lab $(if $(filter 0,$(shell id -u)),--allow-root) $(LABFLAGS) --ServerApp.root_dir=. notebooks/tour.ipynb

test: lint test-go test-clients

lint: $(LINT) $(VENV)/test
	$(LINT) run
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

test-go:
	go test ./...

test-clients: build $(VENV)/test
	$(BIN)/pytest

papers: FORMAT := html
pdf: FORMAT := pdf
papers pdf: kernel
	set -e; for notebook in $(NOTEBOOKS); do \
	  $(JUPYTER) nbconvert --execute --to $(FORMAT) --output-dir "build/$$(dirname $$notebook)" $$notebook; \
	done

bench: bench-kernel
	$(BIN)/python bench/workloads.py $(BENCHFLAGS)

bench-kernel: build $(VENV)/lab
	$(BIN)/python bench/kernel.py

clean:
	rm -rf bin build dist $(VENV)

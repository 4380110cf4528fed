PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
LINT_VERSION := v2.15.0
LINT := build/tools/$(LINT_VERSION)/golangci-lint
NOTEBOOKS = $(shell find notebooks -name '*.ipynb' -not -path '*/.ipynb_checkpoints/*' | sort)
# Jupyter takes the kernel in .venv before any that the user has installed.
JUPYTER := PATH="$(CURDIR)/$(BIN):$$PATH" JUPYTER_PREFER_ENV_PATH=1 $(BIN)/jupyter

SYSTEMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

export CGO_ENABLED := 0
# Property tests draw the same cases in every run; RAPID_SEED=0 draws new ones.
export RAPID_SEED ?= 1
export RAPID_NOFAILFILE := true

.PHONY: build kernel lab test lint test-go test-clients test-race test-arm64 reference notebooks papers pdf dist bench bench-kernel profile oracle clean

build:
	go build -trimpath -o bin/socle ./cmd/socle

$(VENV)/created:
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet 'pip>=25.1'
	touch $@

# One stamp for each dependency group of pyproject.toml.
$(VENV)/lab $(VENV)/bench $(VENV)/test: $(VENV)/%: pyproject.toml $(VENV)/created
	$(BIN)/python -m pip install --quiet --group $*
	$(BIN)/python -m pip install --quiet --group highlighting || echo 'Cells will be coloured as Lua.'
	touch $@

$(LINT):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

kernel: build $(VENV)/lab
	bin/socle install --prefix $(VENV)

lab: kernel
	$(JUPYTER) lab $(if $(filter 0,$(shell id -u)),--allow-root) $(LABFLAGS) --ServerApp.root_dir=. notebooks/tour.ipynb

# The profile changes no answer, and would add a minute to the build.
test test-go test-clients test-race: export GOFLAGS += -pgo=off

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

# The race detector needs a C compiler, and cannot see into assembly.
test-race: export CGO_ENABLED := 1
test-race: RACE := -race -tags purego
test-race: $(VENV)/test
	go test $(RACE) -timeout 30m ./algebra/internal/engine/... ./kernel ./protocol
	go test $(RACE) -timeout 30m ./algebra -run 'Interrupt|SessionsShareNothing|Examples'
	go build $(RACE) -o build/race/socle ./cmd/socle
	SOCLE_UNDER_TEST=build/race/socle GORACE=halt_on_error=1 $(BIN)/pytest \
	  tests/test_conformance.py tests/test_messages.py tests/test_sockets.py tests/test_survival.py

test-arm64:
	GOARCH=arm64 go test -exec qemu-aarch64 ./algebra/internal/engine/...

reference:
	rm -rf docs/reference
	go run ./algebra/internal/reference docs/reference

notebooks: kernel
	JUPYTER_PREFER_ENV_PATH=1 $(BIN)/python notebooks/refresh.py

papers: FORMAT := html
pdf: FORMAT := pdf
papers pdf: kernel
	set -e; for notebook in $(NOTEBOOKS); do \
	  $(JUPYTER) nbconvert --execute --to $(FORMAT) --output-dir "build/$$(dirname $$notebook)" $$notebook; \
	done

# For each system, the bare binary and a wheel.
dist: $(VENV)/created
	set -e; for system in $(SYSTEMS); do \
	  export GOOS=$${system%/*} GOARCH=$${system#*/}; \
	  go build -trimpath -buildvcs=false -ldflags='-s -w' -o dist/$$GOOS-$$GOARCH/ ./cmd/socle; \
	  $(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir dist .; \
	done

bench: bench-kernel $(VENV)/bench
	go build -trimpath -pgo=off -tags purego -o build/socle-portable ./cmd/socle
	$(BIN)/python bench/workloads.py --portable build/socle-portable --output build/bench $(BENCHFLAGS)

bench-kernel: build $(VENV)/lab
	$(BIN)/python bench/kernel.py
	$(BIN)/python bench/classroom.py

profile:
	mkdir -p build
	go test -trimpath -pgo=off -run '^$$' -bench Workloads -benchtime 2x -o build/ -cpuprofile cmd/socle/default.pgo ./cmd/socle

oracle: build
	$(PYTHON) oracle/main.py $(ORACLEFLAGS)

clean:
	rm -rf bin build dist $(VENV)

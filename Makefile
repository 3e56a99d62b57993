# Each area adds its targets in make/*.mk, and appends to the lists below.
.DEFAULT_GOAL := help
SHELL := bash
.SHELLFLAGS := -euo pipefail -c

PNPM_VERSION := 10.34.10
PNPM := .tools/node_modules/.bin/pnpm
BIN := node_modules/.bin
TSX := node --import tsx
# Run directly, since the shim in $(BIN) would pick the Node 24 that Hardhat needs. The product is tested on the user's Node.
VITEST := node node_modules/vitest/vitest.mjs
INSTALLED := node_modules/.installed

BUILD := packages
LINT := lint-biome lint-types
TEST :=
BENCH :=

include $(wildcard make/*.mk)

# Runs targets side by side, each one's output kept together, on what has already been built.
JOBS ?= 2
SIDE_BY_SIDE = --no-print-directory --jobs=$(JOBS) $(if $(filter output-sync,$(.FEATURES)),--output-sync=target) \
	$(addprefix --assume-old=,build all-contracts react $(BUILD))

.PHONY: help build lint test test-quick test-vitest bench conformance packages demo $(BUILD) $(LINT) $(TEST) $(BENCH)

help: ## List the targets
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | sort | awk -F ':.*## ' '{ printf "  %-14s %s\n", $$1, $$2 }'

$(PNPM):
	@npm install --silent --prefix .tools --no-save --no-package-lock pnpm@$(PNPM_VERSION)

$(INSTALLED): pnpm-lock.yaml | $(PNPM)
	@echo 'Installing dependencies' >&2
	@$(PNPM) install --frozen-lockfile --reporter=silent
	@touch $@

packages: $(INSTALLED)
	@$(BIN)/tsc --build packages/cli
	@node tools/bundleCommand.mjs

build: $(BUILD) ## Build the packages and the contracts

demo: packages ## Run the product end to end on a local chain
	@node packages/cli/bin/sotto.js demo

lint: $(LINT) ## Run the linters, the type checker and the drift checks

lint-biome: $(INSTALLED)
	$(BIN)/biome check --error-on-warnings .

lint-types: packages
	$(BIN)/tsc --project tsconfig.json

# Vitest fills the cores by itself, so it runs after the rest, which also fail sooner.
test: build all-contracts ## Run the linters and every test
	@$(MAKE) $(SIDE_BY_SIDE) $(LINT) $(TEST)
	$(VITEST) run

test-quick: packages devnet-recording ## Run the cheap linters, the unit tests and a few payments with real proofs
	@$(MAKE) $(SIDE_BY_SIDE) lint-biome lint-types lint-imports test-contracts
	$(VITEST) run --config vitest.quick.config.ts

test-vitest: build
	$(VITEST) run

bench: $(BENCH) ## Measure gas, time and memory

conformance: build ## Check public test vectors: make conformance VECTORS=DIR
	@test -d '$(VECTORS)' || { echo 'Give the folder of vectors: make conformance VECTORS=DIR' >&2; exit 2; }
	VECTORS='$(abspath $(VECTORS))' $(VITEST) run --config test/compat/conformance/vitest.config.ts

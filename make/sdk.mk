GENERATORS := tools/errorCodes.ts tools/vectors.ts tools/errorsPage.ts tools/surface/exports.ts tools/surface/commands.ts tools/fromGit/dependencies.ts

LINT += lint-generated lint-imports
TEST += test-hardhat test-examples
BENCH += bench-sync bench-payroll

.PHONY: generate example

generate: $(INSTALLED) ## Regenerate the error codes, the shared vectors, the reference pages and the API snapshots
	@$(TSX) tools/errorCodes.ts
	@$(MAKE) --no-print-directory packages react
	@for tool in $(GENERATORS); do $(TSX) $$tool; done

lint-generated: packages react
	for tool in $(GENERATORS); do $(TSX) $$tool --check; done

lint-imports: $(INSTALLED)
	$(TSX) tools/checkImports.ts

# `pnpm exec` puts Node 24 first on the path, for Hardhat. The suite deploys what forge compiled.
test-hardhat: devnet-recording
	$(PNPM) exec hardhat test nodejs --no-compile test/contracts/hardhat/*.test.ts

test-examples: devnet-recording
	for example in examples/*.ts; do $(TSX) $$example; done

bench-sync: packages
	@$(TSX) bench/sync.ts

bench-payroll: devnet-recording ## Measure the rounds and gas of many payments, and a wallet of many notes
	@$(TSX) bench/payroll.ts
	@$(TSX) bench/busyWallet.ts

example: devnet-recording ## Run one file of examples/: make example NAME=transfer
	@test -f 'examples/$(NAME).ts' || { echo 'Choose one: make example NAME=$(basename $(notdir $(wildcard examples/*.ts)))' >&2; exit 2; }
	@$(TSX) 'examples/$(NAME).ts'

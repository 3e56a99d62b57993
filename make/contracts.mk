FORGE := node tools/forge.mjs

BUILD += contracts
LINT += lint-contracts
TEST += test-contracts
BENCH += bench-gas

.PHONY: all-contracts snapshots mutate-contracts

contracts: $(INSTALLED)
	@$(FORGE) build --quiet --skip 'test/**' --skip 'script/**'

# Some of the TypeScript tests deploy contracts from test/.
all-contracts: $(INSTALLED)
	@$(FORGE) build --quiet

test-vitest: all-contracts

lint-contracts: $(INSTALLED)
	$(FORGE) fmt --check
	@# The linter names every file that it was told to skip.
	$(FORGE) lint --deny notes 2>&1 | sed '/AST source not found.*node_modules/d; /AST source not found.*Timelock.sol/d'

test-contracts: $(INSTALLED) ## Run the forge tests, and compare gas with snapshots/
	FORGE_SNAPSHOT_CHECK=true $(FORGE) test

snapshots: $(INSTALLED) ## Rewrite the gas snapshots after a change to the vault
	$(FORGE) test --match-contract GasTest

bench-gas: devnet-recording ## Measure the gas of whole transactions, with real proofs
	@$(TSX) bench/gas.ts

mutate-contracts: $(INSTALLED) ## Remove each of the vault's checks in turn, and expect a test to fail (slow)
	@$(TSX) tools/mutation/run.ts '$(ONLY)'

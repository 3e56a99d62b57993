FORGE := node tools/forge.mjs

BUILD += contracts
LINT += lint-contracts
TEST += test-contracts

contracts: $(INSTALLED)
	@$(FORGE) build --quiet --skip 'test/**' --skip 'script/**'

lint-contracts: $(INSTALLED)
	$(FORGE) fmt --check
	$(FORGE) lint --deny notes

test-contracts: $(INSTALLED) ## Run the forge tests, and compare gas with snapshots/
	FORGE_SNAPSHOT_CHECK=true $(FORGE) test

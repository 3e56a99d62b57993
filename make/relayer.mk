TEST += test-relayer-notice
BENCH += bench-relayer

test-relayer-notice:
	@test -n "$${SOTTO_TEST_DATABASE_URL:-}" || echo 'Skipping the test of two relayers on PostgreSQL: SOTTO_TEST_DATABASE_URL is not set. `source .ci/postgres` sets it.'

bench-relayer: build ## Measure the relayer under load, and a restore through its indexer
	$(TSX) bench/relayer.ts
	$(TSX) bench/relayerRestore.ts
	$(TSX) bench/relayerIndex.ts

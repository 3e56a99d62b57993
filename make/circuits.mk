LINT += lint-verifiers

.PHONY: verifiers mutate-circuits

verifiers: packages ## Rebuild the development keys and verifiers after a circuit changes
	$(TSX) tools/circuits/verifiers.ts
	@$(BIN)/tsc --build packages/artifacts

lint-verifiers: packages
	$(TSX) tools/circuits/verifiers.ts --check

mutate-circuits: packages ## Take out each constraint line in turn; a test must notice
	$(TSX) test/circuits/mutate.ts

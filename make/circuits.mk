LINT += lint-verifiers

.PHONY: verifiers

verifiers: packages ## Rebuild the development keys and verifiers after a circuit changes
	$(TSX) tools/circuits/verifiers.ts
	@$(BIN)/tsc --build packages/artifacts

lint-verifiers: packages
	$(TSX) tools/circuits/verifiers.ts --check

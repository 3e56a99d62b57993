BUILD += devnet-recording
LINT += lint-abis lint-poseidon
BENCH += bench-list

.PHONY: abis poseidon

abis: contracts ## Regenerate the SDK's ABIs and bytecode from the contracts
	@$(TSX) tools/abis.ts
	@$(TSX) tools/bytecode.ts

lint-abis: contracts
	$(TSX) tools/abis.ts --check
	$(TSX) tools/bytecode.ts --check

poseidon: $(INSTALLED) ## Regenerate the Poseidon bytecode
	@$(TSX) tools/poseidon/generate.ts

lint-poseidon: $(INSTALLED)
	$(TSX) tools/poseidon/generate.ts --check

devnet-recording: packages
	@$(TSX) tools/recordDevnet.ts

bench-list: packages devnet-recording
	@$(TSX) bench/list.ts

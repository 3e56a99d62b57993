LINT += lint-prover-wasm
TEST += test-prover-sanitizers test-constant-time
BENCH += bench-prover bench-ceremony bench-command

.PHONY: prover-wasm

prover-wasm: packages ## Rebuild the WebAssembly prover after its C++ changes (needs clang and lld)
	$(TSX) packages/prover/scripts/buildWasm.ts
	@$(BIN)/tsc --build packages/prover

lint-prover-wasm: packages
	$(TSX) packages/prover/scripts/buildWasm.ts --check

test-prover-sanitizers: packages ## Test the native prover under the address and undefined-behaviour sanitizers
	$(BIN)/vitest run --config packages/prover/vitest.sanitizers.config.ts

test-constant-time: packages ## Check under Valgrind that no key steers a branch or an address in the core
	$(TSX) packages/prover/scripts/checkConstantTime.ts

bench-prover: packages ## Time the provers against snarkjs
	$(TSX) bench/prover.ts

bench-ceremony: packages ## Time a ceremony's steps against snarkjs, which takes minutes (SNARKJS=no leaves it out)
	$(TSX) bench/ceremony.ts

bench-command: packages devnet-recording ## Time the command as a whole process (RAPIDSNARK=BINARY adds rapidsnark)
	$(TSX) bench/command.ts

// Runs the tests of the C++ again, on addons built with the address and undefined-behaviour sanitizers.
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { defineConfig } from 'vitest/config'

const [compiler, ...prefix] = (process.env.CXX?.trim() || 'c++').split(/\s+/)
const runtime = execFileSync(compiler!, [...prefix, '-print-file-name=libasan.so'], {
  encoding: 'utf8',
}).trim()
const isGcc = !execFileSync(compiler!, [...prefix, '--version'], { encoding: 'utf8' }).includes('clang')

if (!isGcc || !existsSync(runtime)) {
  console.warn('SKIPPED: the sanitizer tests of the prover need GCC with libasan.')
  process.exit(0)
}

export default defineConfig({
  test: {
    include: [
      'packages/prover/src/{arithmetic,coreKey,damagedFiles,verify,wallet/coreArithmetic,witness/program}.test.ts',
    ],
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // One at a time, so that each addon is compiled once. Only a new process can preload the runtime.
    pool: 'forks',
    maxWorkers: 1,
    env: {
      SOTTO_CXXFLAGS: '-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all',
      LD_PRELOAD: runtime,
      // Node itself does not free everything at exit.
      ASAN_OPTIONS: 'detect_leaks=0',
    },
  },
})

import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{packages,test,tools}/**/*.test.{ts,tsx}'],
    // Hardhat runs its own suite, and `make conformance` runs the tests that need its vectors.
    exclude: ['**/node_modules/**', '**/dist/**', 'test/contracts/hardhat/**', 'test/compat/conformance/**'],
    // A test may be the first to need a circuit, and then waits for its build.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // One more than the cores, since a test often waits for a block or a poll. A worker may hold a gigabyte of keys.
    maxWorkers: Math.min(availableParallelism() + 1, 4),
    // Node loads the built packages as it does for a user, and keeps them and their proving keys from file to file.
    server: { deps: { external: [/\/packages\/\w+\/dist\//] } },
    isolate: false,
    setupFiles: ['test/support/setup.ts'],
  },
})

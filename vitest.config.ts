import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{packages,test,tools}/**/*.test.{ts,tsx}'],
    // Hardhat runs test/contracts/hardhat, and `make conformance` runs test/compat/conformance with its vectors.
    exclude: ['**/node_modules/**', '**/dist/**', 'test/contracts/hardhat/**', 'test/compat/conformance/**'],
    // A test may be the first to need a circuit, and then waits for its build.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
  },
})

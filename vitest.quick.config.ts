// `make test-quick`: what takes seconds, and needs no key but the two transfers'.
import { defineConfig } from 'vitest/config'
import whole from './vitest.config.js'

export default defineConfig({
  test: {
    ...whole.test,
    include: [
      'packages/{protocol,relayer,sdk,web}/src/**/*.test.{ts,tsx}',
      'packages/prover/src/{arithmetic,coreKey,verify}.test.ts',
      'test/compat/{formats,fuzz}/*.test.ts',
      'test/e2e/{chain/batch,compliance/auditor,relayer/publicChain,wallet/offline}.test.ts',
    ],
  },
})

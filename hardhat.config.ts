import { createRequire } from 'node:module'
import nodeTestRunner from '@nomicfoundation/hardhat-node-test-runner'
import viem from '@nomicfoundation/hardhat-viem'
import { defineConfig } from 'hardhat/config'

export default defineConfig({
  plugins: [viem, nodeTestRunner],
  paths: {
    tests: { nodejs: 'test/contracts/hardhat', solidity: 'test/contracts/hardhat' },
    artifacts: 'build/hardhat/artifacts',
    cache: 'build/hardhat/cache',
  },
  solidity: {
    version: '0.8.39',
    // The npm package, so that nothing is downloaded.
    path: createRequire(import.meta.url).resolve('solc/soljson.js'),
    settings: { evmVersion: 'prague', optimizer: { enabled: true, runs: 200 } },
  },
})

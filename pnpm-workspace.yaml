packages:
  - circuits
  - contracts
  - packages/*
  - examples/react

# Hardhat needs Node 22 or later, which this package supplies. No other install script runs.
onlyBuiltDependencies:
  - node
ignoredBuiltDependencies:
  - '@foundry-rs/anvil'
  - '@foundry-rs/forge'
  - classic-level
  - esbuild

name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian, because .ci/run installs its PostgreSQL and Chromium.
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: ~/.cache/sotto
          key: sotto-${{ hashFiles('circuits/**/*.circom', 'packages/prover/native/**') }}
      - run: make demo
      - run: bash .ci/run
      - run: make test-installs

#!/usr/bin/env node
const { existsSync } = require('node:fs')

if (!existsSync(`${__dirname}/../bundle/index.json`)) {
  process.stderr.write('Error: sotto is not built yet.\nHint: run `make build` in the checkout.\n')
  process.exit(1)
}
require('../bundle/boot.js')

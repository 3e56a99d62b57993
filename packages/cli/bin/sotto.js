#!/usr/bin/env node
import { existsSync } from 'node:fs'

const entry = new URL('../bundle/main.js', import.meta.url)
if (!existsSync(entry)) {
  process.stderr.write('Error: sotto is not built yet.\nHint: run `make build` in the checkout.\n')
  process.exit(1)
}
await import(entry)

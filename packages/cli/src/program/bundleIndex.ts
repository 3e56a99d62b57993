import { readFileSync } from 'node:fs'

/** What tools/bundleCommand.mjs notes of a bundle. `digest` changes with any of its code. */
type BundleIndex = { digest: string; commands: { name: string; description: string }[] }

export const HELP_WORDS = ['help', '--help', '-h']

export const readIndex = (): BundleIndex =>
  JSON.parse(readFileSync(new URL('../index.json', import.meta.url), 'utf8'))

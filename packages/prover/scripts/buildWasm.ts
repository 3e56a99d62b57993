// Compiles native/ to WebAssembly, or with --check only tells whether the committed module is current.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { hashSources, SOURCES } from '../src/native/buildAddon.js'

const GENERATED = new URL('../src/wasm/module.generated.ts', import.meta.url)
const FLAGS = [
  ...['--target=wasm32', '-std=c++17', '-O3', '-msimd128', '-mbulk-memory', '-msign-ext'],
  ...['-nostdlib', '-ffreestanding', '-fno-exceptions', '-fno-rtti', '-fno-threadsafe-statics'],
  // With the stack first, an overflow traps instead of overwriting data.
  '-Wl,--no-entry,--strip-all,--stack-first,-z,stack-size=262144,--max-memory=2147483648',
]

const sources = hashSources()

/** The stamp covers the module too, so neither it nor its sources can change alone. */
const render = (base64: string): string => `// Generated from native/ by \`make prover-wasm\`. Do not edit.
// Stamp: ${createHash('sha256')
  .update([sources, ...FLAGS, base64].join(' '))
  .digest('hex')}
export const MODULE_BASE64: string =
  '${base64}'
`

if (process.argv.includes('--check')) {
  const committed = readFileSync(GENERATED, 'utf8')
  if (committed !== render(/'(.*)'/.exec(committed)?.[1] ?? '')) {
    console.error('The WebAssembly prover is out of date. Run `make prover-wasm`, which needs clang and lld.')
    process.exit(1)
  }
} else {
  const module = execFileSync(
    process.env.CLANG ?? 'clang++',
    [...FLAGS, join(SOURCES, 'wasm.cpp'), '-o', '-'],
    {
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  )
  writeFileSync(GENERATED, render(module.toString('base64')))
}

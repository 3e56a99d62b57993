import { existsSync, readFileSync, writeFileSync } from 'node:fs'

/** Writes a generated file. With `--check` it writes nothing, and fails if the committed one differs. */
export function writeGenerated(path: string, text: string, target: string): void {
  if (!process.argv.includes('--check')) writeFileSync(path, text)
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== text) {
    console.error(`${path} is out of date. Run: make ${target}`)
    process.exitCode = 1
  }
}

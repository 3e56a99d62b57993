import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll } from 'vitest'

export const BIN = fileURLToPath(new URL('../../packages/cli/bin/sotto.js', import.meta.url))

const folder = mkdtempSync(join(tmpdir(), 'sotto-scrypt-'))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

/** Node's arguments and variables under which the command hashes a keystore's password once, and not at every run. */
export const REMEMBER_SCRYPT = {
  args: ['--require', fileURLToPath(new URL('rememberScrypt.cjs', import.meta.url))],
  env: { SCRYPT_FOLDER: folder },
}

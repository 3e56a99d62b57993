#!/usr/bin/env node
// Runs forge's own binary from the repository's root. npm's wrapper exits 0 when tests fail.
import { spawn } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const compilingCommands = ['build', 'coverage', 'create', 'inspect', 'lint', 'script', 'snapshot', 'test']

/** @returns {string} */
function findBinary() {
  const wrapper = createRequire(import.meta.url).resolve('@foundry-rs/forge/package.json')
  const platform = `${process.platform}-${process.arch === 'x64' ? 'amd64' : process.arch}`
  const manifest = createRequire(wrapper).resolve(`@foundry-rs/forge-${platform}/package.json`)
  return resolve(dirname(manifest), 'bin', 'forge')
}

/** @type {(lock: string) => void} */
function removeIfAbandoned(lock) {
  try {
    process.kill(Number(readlinkSync(lock)), 0)
  } catch (error) {
    if (error.code === 'ESRCH') rmSync(lock, { force: true })
  }
}

/**
 * Two forges that write one output folder damage it. The lock is a link to its holder's process id,
 * since a link and its content appear in one step.
 * @type {(lock: string) => Promise<void>}
 */
async function holdUntilExit(lock) {
  mkdirSync(dirname(lock), { recursive: true })
  for (let attempt = 0; ; attempt++) {
    try {
      symlinkSync(String(process.pid), lock)
      process.on('exit', () => rmSync(lock, { force: true }))
      return
    } catch (error) {
      if (error.code !== 'EEXIST') throw error
    }
    if (attempt === 50) console.error(`Waiting for the forge that holds ${lock}`)
    removeIfAbandoned(lock)
    await sleep(100)
  }
}

/**
 * `lint` and a filtered `test` write artifacts that hold only an ABI, and later builds take them for
 * finished. Forge compiles again what is missing.
 * @type {(out: string) => void}
 */
function removePartialArtifacts(out) {
  if (!existsSync(out)) return
  for (const name of readdirSync(out, { recursive: true })) {
    const path = resolve(out, name)
    if (/\.sol\/[^/]+\.json$/.test(name) && !readFileSync(path).includes('"bytecode"')) rmSync(path)
  }
}

const args = process.argv.slice(2)
if (compilingCommands.includes(args[0])) {
  const out = resolve(root, process.env.FOUNDRY_OUT ?? 'build/forge/out')
  await holdUntilExit(`${out}.lock`)
  removePartialArtifacts(out)
}
const forge = spawn(findBinary(), args, { cwd: root, stdio: 'inherit' })
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => forge.kill(signal))
forge.on('exit', (code) => process.exit(code ?? 1))

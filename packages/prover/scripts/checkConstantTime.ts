// Runs constantTime.cpp under Valgrind in each form that Valgrind can run, which leaves out AVX-512.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chooseForm, supportedForms } from '../src/native/nativeCore.js'

const SOURCE = fileURLToPath(new URL('./constantTime.cpp', import.meta.url))
const LEAKED = 77

if (spawnSync('valgrind', ['--version']).status !== 0) {
  console.warn('SKIPPED: the check for constant time needs Valgrind.')
  process.exit(0)
}

const [compiler, ...prefix] = (process.env.CXX?.trim() || 'c++').split(/\s+/)
const folder = mkdtempSync(join(tmpdir(), 'sotto-constant-time-'))
const program = join(folder, 'program')
const run = (...parameters: string[]) =>
  spawnSync('valgrind', ['--quiet', `--error-exitcode=${LEAKED}`, program, ...parameters], {
    encoding: 'utf8',
  })

try {
  for (const form of (await supportedForms()).filter((each) => each !== 'ifma')) {
    const { flags } = await chooseForm(form)
    execFileSync(compiler!, [
      ...prefix,
      '-std=c++17',
      '-O2',
      '-w',
      '-fPIC',
      '-pthread',
      ...flags,
      SOURCE,
      '-o',
      program,
    ])
    if (run('leak').status !== LEAKED)
      throw new Error(`The check missed a deliberate leak in the ${form} form.`)
    const { status, stderr } = run()
    if (status !== 0) throw new Error(`A secret steers the ${form} form:\n${stderr}`)
    console.log(`No secret steers a branch or an address in the ${form} form.`)
  }
} finally {
  rmSync(folder, { recursive: true })
}

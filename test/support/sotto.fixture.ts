import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { afterAll } from 'vitest'
import { BIN, REMEMBER_SCRYPT } from './command.fixture.js'

const KEPT_VARIABLES = /^(?!SOTTO_)|^SOTTO_CACHE$/

const homes = []
const children = new Set()

afterAll(async () => {
  await Promise.all([...children].map((child) => child.kill('SIGTERM') && once(child, 'close')))
  for (const home of homes) rmSync(home, { recursive: true, force: true })
})

/**
 * An empty SOTTO_HOME, with the real command bound to it. `like` gives it another home's networks.
 * With `remembersScrypt` off, every run hashes the password, as a user's does.
 */
export function createHome({ like, remembersScrypt = true } = {}) {
  const home = mkdtempSync(join(tmpdir(), 'sotto-cli-'))
  homes.push(home)
  if (like) cpSync(join(like.home, 'networks'), join(home, 'networks'), { recursive: true })
  const inherited = Object.entries(process.env).filter(([name]) => KEPT_VARIABLES.test(name))

  function start(args, { env, input = '' } = {}) {
    const variables = {
      ...Object.fromEntries(inherited),
      SOTTO_HOME: home,
      SOTTO_PASSWORD: 'test password',
      ...REMEMBER_SCRYPT.env,
      ...env,
    }
    const words = Array.isArray(args) ? args : args.split(' ')
    const child = spawn(process.execPath, [...(remembersScrypt ? REMEMBER_SCRYPT.args : []), BIN, ...words], {
      cwd: home,
      env: variables,
    })
    children.add(child)
    child.stdin.on('error', () => {}).end(input)
    const output = { stdout: '', stderr: '' }
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        output[name] += text
      })
    }
    const ended = once(child, 'close').then(([status]) => children.delete(child) && { status, ...output })
    return { child, ended }
  }

  /** Runs a command, given as words or as one string, and returns its status and output. */
  const run = (args, options) => start(args, options).ended

  const withJson = (args) => ['--json', ...(Array.isArray(args) ? args : args.split(' '))]

  /** Runs a command that must succeed, and returns its JSON. */
  async function json(args, options) {
    const { status, stdout, stderr } = await run(withJson(args), options)
    if (status !== 0) throw new Error(`sotto ${args} exited with ${status}: ${stdout}${stderr}`)
    return JSON.parse(stdout)
  }

  /** Runs a command that must fail, and returns its error. */
  async function refusal(args, options) {
    const { status, stdout } = await run(withJson(args), options)
    if (status === 0) throw new Error(`sotto ${args} succeeded: ${stdout}`)
    return JSON.parse(stdout).error
  }

  /** Starts a server, and returns its one line once it is ready. It is stopped after the file's tests. */
  async function serve(args, options) {
    const { child, ended } = start(withJson(args), options)
    const failed = ended.then(({ stdout, stderr }) => [JSON.stringify({ error: stdout + stderr })])
    const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), failed])
    const ready = JSON.parse(line)
    if (ready.error) throw new Error(`sotto ${args} did not start: ${line}`)
    return { ...ready, stop: () => child.kill('SIGTERM') && ended }
  }

  function write(name, content) {
    writeFileSync(join(home, name), content)
    return name
  }

  return { home, start, run, json, refusal, serve, write }
}

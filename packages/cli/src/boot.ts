// Runs the bundle, with the bytecode that the same command compiled last time. Node 20 keeps none by itself.
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Script } from 'node:vm'
import { defaultCache } from '@sotto/artifacts/internal'
import { HELP_WORDS, readIndex } from './program/bundleIndex.js'
import { readCompiled, saveCompiled } from './program/codeCache.js'

const BUNDLE = dirname(fileURLToPath(import.meta.url))

const { digest, commands } = readIndex()
const words = process.argv.slice(2)
// A wrong guess at the command costs only time.
const command = words.some((word) => HELP_WORDS.includes(word))
  ? 'help'
  : (words.find((word) => commands.some(({ name }) => name === word)) ?? 'help')
// One file for each installation and command, which each new build replaces.
const installation = createHash('sha256').update(`${BUNDLE} ${process.execPath}`).digest('hex').slice(0, 16)
const path = join(defaultCache(), 'command-1', `${installation}-${command}`)
const stamp = `${digest} ${process.version} ${process.arch}`

const compiled = readCompiled(path, stamp)
const loaded = new Map<string, { hash: string; script: Script; module: { exports: unknown } }>()
let isStale = false

function load(filename: string): unknown {
  const earlier = loaded.get(filename)
  if (earlier) return earlier.module.exports
  const text = readFileSync(filename)
  // V8 itself would take the bytecode of any text of the same length.
  const hash = createHash('sha256').update(filename).update(text).digest('base64')
  const cachedData = compiled.get(hash)
  const source = `(function (exports, require, module, __filename, __dirname) {${text}\n})`
  const script = new Script(source, { filename, cachedData })
  isStale ||= !cachedData || script.cachedDataRejected === true
  const module = { exports: {} }
  loaded.set(filename, { hash, script, module })

  const folder = dirname(filename)
  const outside = createRequire(filename)
  const require = (name: string): unknown => (name.startsWith('.') ? load(join(folder, name)) : outside(name))
  script.runInThisContext()(module.exports, Object.assign(require, outside), module, filename, folder)
  return module.exports
}

// At the exit, since V8 compiles a function only when it is first called.
process.once('exit', (code) => {
  if (code !== 0 || !isStale) return
  for (const { hash, script } of loaded.values()) compiled.set(hash, script.createCachedData())
  saveCompiled(path, stamp, compiled)
})

load(join(BUNDLE, 'main.js'))

#!/usr/bin/env node
// Gives npm's solc the command line that forge expects of a native one. It is slow, so each answer is
// cached under the hash of its question.
const { createHash } = require('node:crypto')
const { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { buffer } = require('node:stream/consumers')

const cache = join(__dirname, '..', 'build', 'solc', require('solc/package.json').version)

/** @type {(question: string | Buffer, ask: () => string) => string | Buffer} */
function cached(question, ask) {
  const path = join(cache, createHash('sha256').update(question).digest('hex'))
  if (existsSync(path)) return readFileSync(path)
  const answer = ask()
  mkdirSync(cache, { recursive: true })
  writeFileSync(`${path}.${process.pid}`, answer)
  renameSync(`${path}.${process.pid}`, path)
  return answer
}

/** @returns {string} */
function describeVersion() {
  const version = require('solc').version().replace('.Emscripten.clang', '.Linux.g++')
  return `solc, the solidity compiler commandline interface\nVersion: ${version}\n`
}

if (process.argv.includes('--version')) {
  process.stdout.write(cached('--version', describeVersion))
} else {
  buffer(process.stdin).then((input) => {
    process.stdout.write(cached(input, () => require('solc').compile(input.toString())))
  })
}

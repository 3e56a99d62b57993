// Loaded ahead of a command under test, whose every run would spend half a second on the same password hash.
// Node computes each distinct hash at its full cost, once, and it is kept in the folder that SCRYPT_FOLDER names.
const crypto = require('node:crypto')
const { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')

const { scrypt } = crypto
const folder = process.env.SCRYPT_FOLDER

crypto.scrypt = (password, salt, length, cost, done) => {
  const question = JSON.stringify([password, salt, length, cost])
  const path = join(folder, crypto.createHash('sha256').update(question).digest('hex'))
  if (existsSync(path)) return process.nextTick(done, null, readFileSync(path))
  scrypt(password, salt, length, cost, (error, key) => {
    if (error) return done(error)
    mkdirSync(folder, { recursive: true })
    writeFileSync(`${path}.${process.pid}`, key)
    renameSync(`${path}.${process.pid}`, path)
    done(null, key)
  })
}

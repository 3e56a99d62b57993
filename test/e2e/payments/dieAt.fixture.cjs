// Kills the shop at the point of its first save that DIE_AT names.
const fs = require('node:fs')

const { writeFileSync, renameSync } = fs

function reach(path, point) {
  if (process.env.DIE_AT === point && String(path).includes('books.json'))
    process.kill(process.pid, 'SIGKILL')
}

fs.writeFileSync = (path, content, options) => {
  reach(path, 'before-write')
  writeFileSync(path, content.slice(0, 10), options)
  reach(path, 'mid-write')
  writeFileSync(path, content, options)
}
fs.renameSync = (from, to) => {
  reach(to, 'before-rename')
  renameSync(from, to)
  reach(to, 'after-rename')
}
require('node:module').syncBuiltinESMExports()

// Loaded ahead of the command, so that `open-transfer` is the text in SMALL_CIRCUIT and a ceremony takes seconds.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'

const { readFileSync } = fs
fs.readFileSync = (path, ...rest) =>
  String(path).endsWith('main/open-transfer.circom') ? process.env.SMALL_CIRCUIT : readFileSync(path, ...rest)
syncBuiltinESMExports()

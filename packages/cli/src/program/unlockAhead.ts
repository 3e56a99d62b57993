import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { homeFolder } from '../home/homeFolder.js'
import { deriveKeyAhead, LOG_N_RANGE } from '../home/passwordHash.js'

const MOST_BYTES = 65_536

/**
 * Starts the hash of SOTTO_PASSWORD before the command's code is loaded, so that the two overlap. It only guesses at
 * the wallet: `openWallet` still chooses it, checks its file and reports any fault.
 */
export function unlockAhead(wallet?: string): void {
  const password = process.env.SOTTO_PASSWORD
  if (!password) return
  try {
    const folder = join(homeFolder(), 'wallets')
    const files = readdirSync(folder).filter((file) =>
      wallet === undefined ? /^[^.].*\.json$/.test(file) : file === `${wallet}.json`,
    )
    if (files.length !== 1) return
    const path = join(folder, files[0]!)
    const stats = statSync(path)
    if (!stats.isFile() || stats.size > MOST_BYTES) return
    const { salt, logN } = JSON.parse(readFileSync(path, 'utf8')).sealed
    if (logN >= LOG_N_RANGE.least && logN <= LOG_N_RANGE.most)
      deriveKeyAhead(password, Buffer.from(salt, 'hex'), logN)
  } catch {
    // The command will meet the same fault, and name it.
  }
}

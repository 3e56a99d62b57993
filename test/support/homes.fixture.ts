import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startDevnet } from '@sotto/sdk/testing'
import { BIN, REMEMBER_SCRYPT } from './command.fixture.js'

/** A devnet, one shared folder, and a home for each party. Every command is a process of its own. */
export async function startHomes() {
  const devnet = await startDevnet()
  const root = mkdtempSync(join(tmpdir(), 'sotto-homes-'))
  const { chainId, vault, tokens, contracts } = devnet.deployment
  const network = {
    version: 1,
    chainId,
    vault,
    tokens,
    contracts,
    rpcUrls: [devnet.rpcUrl],
    nativeSymbol: 'ETH',
  }
  const running = new Set()
  const env = { ...REMEMBER_SCRYPT.env }

  /** Resolves to the command's JSON, and rejects with its error. */
  function sotto(party, line, more = {}) {
    const home = join(root, 'homes', party)
    if (mkdirSync(join(home, 'networks'), { recursive: true })) {
      writeFileSync(join(home, 'networks', 'devnet.json'), JSON.stringify(network))
    }
    const options = {
      cwd: root,
      env: { ...process.env, SOTTO_HOME: home, SOTTO_PASSWORD: `password of ${party}`, ...env, ...more },
    }
    return new Promise((resolve, reject) => {
      const child = execFile(
        process.execPath,
        [...REMEMBER_SCRYPT.args, BIN, '--json', '--yes', ...line.split(' ')],
        options,
        (failure, stdout, stderr) => {
          running.delete(child)
          const output = stdout ? JSON.parse(stdout) : { error: { message: stderr } }
          if (failure) reject(Object.assign(new Error(), output.error))
          else resolve(output)
        },
      )
      running.add(child)
    })
  }

  const path = (...parts) => join(root, ...parts)
  return {
    devnet,
    env,
    sotto,
    path,
    read: (file) => JSON.parse(readFileSync(path(file), 'utf8')),
    write: (file, value) => writeFileSync(path(file), JSON.stringify(value)),
    async stop() {
      for (const child of running) child.kill('SIGKILL')
      await devnet.stop()
      rmSync(root, { recursive: true, force: true })
    },
  }
}

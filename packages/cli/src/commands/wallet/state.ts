import { openChain } from '../../chain/openChain.js'
import { openSotto } from '../../chain/openSotto.js'
import { readBytes, writePrivateFile } from '../../home/files.js'
import type { Session } from '../../program/session.js'

const MAX_MEGABYTES = 256

export async function exportState(session: Session, file: string): Promise<void> {
  const { sotto, name } = await openSotto(session, openChain(session))
  const { blockNumber } = await sotto.sync(session.task)
  writePrivateFile(file, await sotto.exportState())
  session.print(
    { name, file, blockNumber },
    `Wrote the state of wallet ${name} at block ${blockNumber} to ${file}. It holds no keys.`,
  )
}

export async function importState(session: Session, file: string): Promise<void> {
  const text = new TextDecoder().decode(readBytes(file, MAX_MEGABYTES))
  const { sotto, name } = await openSotto(session, openChain(session))
  await sotto.importState(text)
  const { blockNumber } = await sotto.sync(session.task)
  session.print(
    { name, blockNumber },
    `Imported the state of wallet ${name}, and synced on to block ${blockNumber}.`,
  )
}

import { base64 } from '@scure/base'
import { writeSaved } from '../base/savedFormat.js'
import { keysOf, type SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { STATE_FORMAT } from '../wallet/stateFormat.js'
import { withRows } from '../wallet/withRows.js'

/** The wallet's synced state and journal, still encrypted under its viewing key. It holds no key. */
export async function exportState(context: SottoContext): Promise<string> {
  keysOf(context)
  const sealed = await withRows(await openPorts(context), (rows) => rows.sealed())
  return writeSaved(STATE_FORMAT, { rows: sealed.map(([key, value]) => [key, base64.encode(value)]) })
}

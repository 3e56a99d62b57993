import type { Asset, TaskOptions } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import type { AssetRow } from '../wallet/assets.js'
import { TABLE } from '../wallet/state.js'
import { withWallet } from '../wallet/withWallet.js'

/** The assets that sync has met: those that the wallet has held, and all that were first deposited since its birthday. */
export const getAssets = async (context: SottoContext, options: TaskOptions = {}): Promise<Asset[]> =>
  withWallet(await openPorts(context), options, async ({ rows }) => {
    const assets: Asset[] = []
    for await (const [, row] of rows.table<AssetRow>(TABLE.assets)) {
      if (!row) throw errors.STORE_DAMAGED()
      assets.push(row.asset)
    }
    return assets
  })

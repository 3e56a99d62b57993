import type { BoundActions } from '../../client/bindActions.js'
import { bindActions } from '../../client/bindActions.js'
import type { SottoContext } from '../../ports/context.js'
import { checkDisclosure } from './checkDisclosure.js'
import { proveBalance, proveComparison } from './proveClaim.js'
import { checkReceipt, createReceipts } from './receipts.js'

const actions = { checkDisclosure, checkReceipt, createReceipts, proveBalance, proveComparison }

export type DisclosureActions = BoundActions<typeof actions>

/** Adds the actions for receipts and proofs of a balance to a client: `client.extend(disclosureActions)`. */
export const disclosureActions = (client: SottoContext): DisclosureActions => bindActions(client, actions)

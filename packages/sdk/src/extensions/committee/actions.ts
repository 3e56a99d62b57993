import type { BoundActions } from '../../client/bindActions.js'
import { bindActions, bindReads, bindWrites } from '../../client/bindActions.js'
import type { SottoContext } from '../../ports/context.js'
import { approveProposal, submitProposal } from './chain/approval.js'
import { deployCommittee } from './chain/deployCommittee.js'
import { getCommittee } from './chain/getCommittee.js'
import { getSealedRecords } from './chain/getSealedRecords.js'
import { handOverPolicy } from './chain/handOverPolicy.js'
import { checkProposal, createProposal } from './chain/proposal.js'
import { activateKey, runScheduledCall } from './chain/runDelayed.js'

const actions = { approveProposal, checkProposal, createProposal, getSealedRecords }
const reads = { getCommittee }
const writes = { activateKey, deployCommittee, handOverPolicy, runScheduledCall, submitProposal }

export type CommitteeActions = BoundActions<typeof actions & typeof reads & typeof writes>

/** Adds the actions for a committee's contract to a client: `client.extend(committeeActions)`. */
export const committeeActions = (client: SottoContext): CommitteeActions => ({
  ...bindActions(client, actions),
  ...bindReads(client, reads),
  ...bindWrites(client, writes),
})

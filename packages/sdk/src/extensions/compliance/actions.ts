import type { BoundActions } from '../../client/bindActions.js'
import { bindActions } from '../../client/bindActions.js'
import type { SottoContext } from '../../ports/context.js'
import { audit } from './audit/audit.js'
import { getAuditTrail } from './audit/getAuditTrail.js'
import { rotateAuditor } from './auditorKey.js'
import { bindPolicy, createPolicy } from './createPolicy.js'
import { describePolicy } from './describePolicy.js'
import { addDoorRule, removeDoorRule, setDoorAccounts } from './door/doorRules.js'
import { getDoorRules } from './door/getDoorRules.js'
import { planDoorChange } from './door/planDoorChange.js'
import { sendDoorPlan } from './door/sendDoorPlan.js'
import { burn, issue, redeem } from './issue.js'
import { getHolder, getList } from './list/getList.js'
import { getOwnTerms } from './list/getOwnTerms.js'
import { getNamedList, rememberHolders } from './list/holderBook.js'
import { planListUpdate } from './list/planListUpdate.js'
import { reviewListUpdate } from './list/reviewListUpdate.js'
import { allow, deny, freeze, sendListPlan, setTier, thaw, updateList } from './list/updateList.js'
import { setDefaultAllow, setGracePeriod, setListUpdater } from './settings.js'

const actions = {
  addDoorRule,
  allow,
  audit,
  bindPolicy,
  burn,
  createPolicy,
  deny,
  describePolicy,
  freeze,
  getAuditTrail,
  getDoorRules,
  getHolder,
  getList,
  getNamedList,
  getOwnTerms,
  issue,
  planDoorChange,
  planListUpdate,
  redeem,
  rememberHolders,
  removeDoorRule,
  reviewListUpdate,
  rotateAuditor,
  sendDoorPlan,
  sendListPlan,
  setDefaultAllow,
  setDoorAccounts,
  setGracePeriod,
  setListUpdater,
  setTier,
  thaw,
  updateList,
}

export type ComplianceActions = BoundActions<typeof actions>

/** Adds the actions for an issuer and an auditor to a client: `client.extend(complianceActions)`. */
export const complianceActions = (client: SottoContext): ComplianceActions => bindActions(client, actions)

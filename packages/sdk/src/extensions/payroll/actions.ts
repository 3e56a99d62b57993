import type { BoundActions } from '../../client/bindActions.js'
import { bindActions } from '../../client/bindActions.js'
import type { SottoContext } from '../../ports/context.js'
import { planPayroll } from './planPayroll.js'
import { runPayroll } from './runPayroll.js'
import { abandonPayroll, getPayrollRuns, planPayrollRun } from './runs.js'

const actions = { abandonPayroll, getPayrollRuns, planPayrollRun, planPayroll, runPayroll }

export type PayrollActions = BoundActions<typeof actions>

/** Adds the actions for payout files to a client: `client.extend(payrollActions)`. */
export const payrollActions = (client: SottoContext): PayrollActions => bindActions(client, actions)

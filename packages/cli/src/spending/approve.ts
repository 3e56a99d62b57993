import { hasCode } from '@sotto/protocol/internal'
import type { AcceptOptions, SottoContext, Warning } from '@sotto/sdk'
import { rehearse, tryCatch } from '@sotto/sdk'
import { assertAccepted } from '@sotto/sdk/internal'
import type { Session } from '../program/session.js'

export const DRY_RUN = 'Dry run: nothing was sent.'

/** How often a plan that went stale before anything was paid is made again. Each is shown, and asked about. */
const MAX_PLANS = 3

type Approvable<Plan, Outcome> = {
  plan(): Promise<Plan>
  describe(plan: Plan): string | Promise<string>
  /** What a dry run's JSON holds, besides the warnings. */
  toJson(plan: Plan): object
  execute(context: SottoContext, plan: Plan, options: AcceptOptions): Promise<Outcome>
}

const describeWarning = ({ code, severity, message }: Warning): string =>
  severity === 'grave' ? `GRAVE: ${message} That needs --accept ${code}.` : `Note: ${message}`

/**
 * Shows a plan, asks, and executes that same plan. A dry run rehearses it instead, prints, and returns nothing.
 */
export async function approveAndExecute<Plan extends { warnings: readonly Warning[] }, Outcome>(
  session: Session,
  context: SottoContext,
  steps: Approvable<Plan, Outcome>,
): Promise<{ plan: Plan; outcome: Outcome } | undefined> {
  const { accept, dryRun } = session.flags
  for (let attempt = 1; ; attempt++) {
    const plan = await steps.plan()
    const { warnings } = plan
    const preview = [(await steps.describe(plan)).trimEnd(), ...warnings.map(describeWarning)].join('\n')
    if (dryRun)
      await rehearse(context, (rehearsal) =>
        steps.execute(rehearsal, plan, { accept: warnings.map(({ code }) => code) }),
      )
    else assertAccepted(warnings, { accept })
    if (!(await session.confirm(preview))) {
      session.print({ dryRun: true, ...steps.toJson(plan), warnings }, DRY_RUN)
      return undefined
    }
    const result = await tryCatch(steps.execute(context, plan, { accept }))
    if (result.ok) return { plan, outcome: result.value }
    if (attempt === MAX_PLANS || !hasCode(result.error, 'PLAN_STALE')) throw result.error
    session.note(`${result.error.message} Here is the plan as it stands now.`)
  }
}

/** As `approveAndExecute`, for work that has no plan of its own. `json` is for a dry run. */
export async function approveAndRun<Outcome>(
  session: Session,
  context: SottoContext,
  { preview, json = {} }: { preview: string; json?: object },
  work: (context: SottoContext) => Promise<Outcome>,
): Promise<Outcome | undefined> {
  const steps = {
    plan: async () => ({ warnings: [] }),
    describe: () => preview,
    toJson: () => json,
    execute: (each: SottoContext) => work(each),
  }
  return (await approveAndExecute(session, context, steps))?.outcome
}

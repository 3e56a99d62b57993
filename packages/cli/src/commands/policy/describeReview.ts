import type { ListReview } from '@sotto/sdk/compliance'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { EFFECT_NAMES, isHarmful, termsText, tierText } from '@sotto/sdk/internal'
import { showAmount } from '../../chain/tokens.js'
import { abbreviate, count, formatTable } from '../../program/output.js'

type Edit = { address: string; row?: number; name?: string }

const ROWS_SHOWN = 20
const HARMFUL_ROWS_SHOWN = 200

/** Totals by effect, then the holders, those who lose something first. `edits` are the review's, if all name holders. */
export function describeReview(
  { plan, changes, totals, tiers }: ListReview,
  token: ResolvedToken,
  edits: readonly Edit[],
): string {
  const show = (amount: bigint): string => showAmount(amount, token)
  const harmful = changes.filter(({ effect }) => isHarmful(effect)).length
  const shown = changes.slice(0, Math.max(ROWS_SHOWN, Math.min(harmful, HARMFUL_ROWS_SHOWN)))
  const rows = shown.map(({ place, effect, after }) => {
    const { row, name, address } = edits[place]!
    return [row, EFFECT_NAMES[effect], name, abbreviate(address.trim()), termsText(after, show)]
  })
  const unchanged = edits.length - changes.length - plan.skipped.length
  const frozen = plan.skipped.slice(0, ROWS_SHOWN).map((place) => edits[place]!.row)
  return [
    `That makes ${count(plan.changed, 'change')} in ${count(plan.transactions.length, 'transaction')}.`,
    ...totals.map(
      ({ effect, count: number }) => `  ${EFFECT_NAMES[effect]}: ${number.toLocaleString('en-US')}`,
    ),
    unchanged > 0 && `  Already as asked: ${unchanged.toLocaleString('en-US')}`,
    ...tiers.map((tier) => tierText(tier, show)),
    rows.length > 0 && formatTable(['Row', 'Change', 'Name', 'Address', 'Terms'], rows),
    changes.length > shown.length && `And ${count(changes.length - shown.length, 'more change')}.`,
    frozen.length > 0 &&
      `Frozen, and left so: row ${frozen.join(', ')}${plan.skipped.length > ROWS_SHOWN ? ' and more' : ''}.`,
    plan.transactions.some(({ immediate }) => immediate) &&
      'Transfers in flight will have to be proved again.',
  ]
    .filter(Boolean)
    .join('\n')
}

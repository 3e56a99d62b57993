import type { Hex } from 'viem'
import { safeParse } from '../../../base/fieldSchemas.js'
import { errors } from '../errors.js'
import { firstIssue } from '../file.js'
import type { Member } from '../member.js'
import {
  type Body,
  bodySchemas,
  isAuthentic,
  type Message,
  type Receipt,
  type Round,
  receiptOf,
} from './message.js'
import { dealersOf, type Plan, participantsOf, planFingerprint } from './plan.js'

/** One member's view of a ceremony: at most one authentic message from each sender in each round. */
export class Transcript {
  readonly plan: Plan
  readonly id: Hex
  readonly #senders: Record<Round, Member[]>
  readonly #entries = new Map<string, { receipt: Receipt; body: unknown }>()

  constructor(plan: Plan) {
    this.plan = plan
    this.id = planFingerprint(plan)
    const { members } = plan
    this.#senders = {
      commit: participantsOf(plan),
      deal: dealersOf(plan),
      confirm: members,
      complaint: members,
    }
  }

  add(message: Message): void {
    const { plan, round, from } = message
    if (plan !== this.id) return
    const receipt = receiptOf(message)
    const sender = this.#senders[round].find(({ name }) => name === from)
    if (!sender || !isAuthentic(receipt, this.id, round, sender)) {
      throw errors.COMMITTEE_MESSAGE_FORGED(`A ${round} message names ${from}, who did not sign it.`, {
        member: from,
      })
    }
    const known = this.#entries.get(`${round}/${from}`)
    if (known?.receipt.digest === receipt.digest) return
    if (known) throw equivocation(from, round, [known.receipt, receipt])
    const parsed = safeParse(bodySchemas[round], message.body)
    if (!parsed.success)
      throw misconduct(from, `sent a malformed ${round} message (${firstIssue(parsed.error)})`)
    this.#entries.set(`${round}/${from}`, { receipt, body: parsed.data })
  }

  body<R extends Round>(round: R, sender: Member): Body<R> | undefined {
    return this.#entries.get(`${round}/${sender.name}`)?.body as Body<R> | undefined
  }

  missing(round: Round): string[] {
    return this.#senders[round].filter((sender) => !this.body(round, sender)).map(({ name }) => name)
  }

  /** The rounds must be complete. */
  receipts(rounds: readonly Round[]): Receipt[] {
    return rounds.flatMap((round) =>
      this.#senders[round].map(({ name }) => this.#entries.get(`${round}/${name}`)!.receipt),
    )
  }

  /** Where `witness` saw something else, either its sender signed both or the witness made it up. */
  compare(witness: Member, seen: readonly Receipt[], rounds: readonly Round[]): void {
    const own = this.receipts(rounds)
    if (seen.length !== own.length) throw misconduct(witness.name, 'did not say which messages it saw')
    const slots = rounds.flatMap((round) => this.#senders[round].map((sender) => ({ round, sender })))
    for (const [i, { round, sender }] of slots.entries()) {
      if (seen[i]!.digest === own[i]!.digest) continue
      if (isAuthentic(seen[i]!, this.id, round, sender))
        throw equivocation(sender.name, round, [own[i]!, seen[i]!])
      throw misconduct(witness.name, `quoted a ${round} message that ${sender.name} never signed`)
    }
  }
}

export function misconduct(member: string, deed: string): Error {
  return errors.COMMITTEE_MISCONDUCT(`${member} ${deed}.`, { member })
}

function equivocation(member: string, round: Round, receipts: Receipt[]): Error {
  return errors.COMMITTEE_EQUIVOCATION(`${member} signed two different ${round} messages.`, {
    member,
    round,
    receipts,
  })
}

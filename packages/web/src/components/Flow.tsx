import type { ErrorCode } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { type ActionName, type ActionParameters, type ActionResult, useSottoMutation } from '@sotto/react'
import type { SottoError } from '@sotto/sdk'
import { type ReactNode, useState } from 'react'
import { useConnection } from 'wagmi'
import type { Summary } from '../worker/review/review.js'
import { Connect } from './Account.js'
import { Check } from './Field.js'
import { type Fields, Form, Submit } from './Form.js'
import { Notice, Problem } from './Notice.js'
import { Preview } from './Preview.js'
import { useSymbols } from './TokenFields.js'
import { Working } from './Working.js'

/** After these, the user can pay the network's fee from an account instead. */
const MENDED_BY_AN_ACCOUNT: ErrorCode[] = [
  'ACCOUNT_NOT_CONNECTED',
  'FEE_TOKEN_REFUSED',
  'FEE_TOO_HIGH',
  'RELAYER_BUSY',
  'RELAYER_MISCONFIGURED',
  'RELAYER_MISMATCH',
  'RELAYER_OUT_OF_GAS',
  'RELAYER_REFUSED',
  'RELAYER_UNAVAILABLE',
  'RELAYER_UNREACHABLE',
]

export type FlowProps<Review extends ActionName, Run extends ActionName> = {
  /** Checks the form, and returns a summary with the parameters for `run`. */
  review: Review
  run: Run
  read(fields: Fields): ActionParameters<Review>
  /** The words on the button that asks for the review, and on the one that commits. */
  ask?: string | undefined
  /** Set where the form has a better way on than its own button. */
  isSecondary?: boolean
  verb: string
  done(result: ActionResult<Run>, summary: Summary, again: () => void): ReactNode
  /** False while something that is not a field is missing, such as a file. */
  isReady?: boolean
  /** Other ways on from a review that was refused. `askAgain` repeats it with these parameters changed. */
  waysOn?(error: SottoError, askAgain: (changes: Partial<ActionParameters<Review>>) => void): ReactNode
  children?: ReactNode
}

/** Form, review, progress, outcome. Nothing is sent but what the review showed. */
export function Flow<Review extends ActionName, Run extends ActionName>(
  props: FlowProps<Review, Run>,
): ReactNode {
  const review = useSottoMutation(props.review)
  const run = useSottoMutation(props.run)
  const { address } = useConnection()
  const symbols = useSymbols()
  const [round, setRound] = useState(0)
  const [accept, setAccept] = useState<string[]>([])
  const summary = review.data as (Summary & { parameters: ActionParameters<Run> }) | undefined
  const error = run.error ?? review.error

  function ask(parameters: ActionParameters<Review>): void {
    run.reset()
    setAccept([])
    review.mutate({ ...parameters, symbols })
  }

  const askAgain = (changes: Partial<ActionParameters<Review>> | { relayed: false }): void =>
    ask({ ...review.variables!, ...changes })

  function back(): void {
    review.reset()
    run.reset()
  }

  function again(): void {
    back()
    setRound(round + 1)
  }

  if (run.isSuccess) return props.done(run.data, summary!, again)

  // Never a silent fallback: the account would become public, so it takes a new review.
  const needsAccount = hasCode(error, ...MENDED_BY_AN_ACCOUNT) || error?.facts.needsAccount === true
  const problem = (
    <Problem error={error}>
      {needsAccount && !address && (
        <Connect why="An account of yours can pay the network fee instead. It will show publicly as the sender." />
      )}
      {needsAccount && address && (
        <p>
          <button type="button" onClick={() => askAgain({ relayed: false })}>
            Pay the network fee myself
          </button>
        </p>
      )}
      {review.error && props.waysOn?.(review.error, askAgain)}
    </Problem>
  )
  // A grave warning can also arise after the review, as when a deposit's answer is lost.
  const arisen = hasCode(run.error, 'WARNING_NOT_ACCEPTED')
    ? { code: String(run.error!.facts.warning), message: run.error!.message }
    : undefined
  const grave = [
    ...(summary?.grave ?? []).filter(({ code }) => code !== arisen?.code),
    ...(arisen ? [arisen] : []),
  ]
  const isStale = hasCode(run.error, 'PLAN_STALE')
  return (
    <>
      <Form key={round} hidden={summary !== undefined} onFields={(fields) => ask(props.read(fields))}>
        {props.children}
        {!summary && problem}
        {review.progress && <Working progress={review.progress} onCancel={review.cancel} />}
        {props.isReady !== false && (
          <Submit busy={review.isPending} isSecondary={props.isSecondary}>
            {props.ask ?? 'Review'}
          </Submit>
        )}
      </Form>
      {summary && (
        <Preview summary={summary}>
          {!arisen && problem}
          {!run.isPending &&
            grave.map(({ code, message }) => (
              <Notice key={code} alert title={message}>
                <Check
                  name={code}
                  label="I understand, and mean to go on"
                  checked={accept.includes(code)}
                  onChange={({ target }) =>
                    setAccept([
                      ...accept.filter((other) => other !== code),
                      ...(target.checked ? [code] : []),
                    ])
                  }
                />
              </Notice>
            ))}
          {run.isPending ? (
            <Working
              progress={run.progress}
              onCancel={run.progress?.step === 'submit' ? undefined : run.cancel}
            />
          ) : (
            <div className="row">
              {isStale && (
                <button type="button" className="primary" onClick={() => askAgain({})}>
                  Review it again
                </button>
              )}
              {!summary.obstacle && !isStale && (
                <button
                  type="button"
                  className="primary"
                  disabled={grave.some(({ code }) => !accept.includes(code))}
                  onClick={() =>
                    run.mutate({ ...summary.parameters, symbols, accept, relayed: review.variables?.relayed })
                  }
                >
                  {run.isError ? 'Try again' : props.verb}
                </button>
              )}
              <button type="button" onClick={back}>
                Back
              </button>
            </div>
          )}
        </Preview>
      )}
    </>
  )
}

import type { DoorRuleDetails } from '@sotto/sdk/compliance'
import { type ReactNode, useState } from 'react'
import { Check, Field, Select, TextArea } from '../../components/Field.js'
import { Flow } from '../../components/Flow.js'
import { Section } from '../../components/Page.js'
import { TableFileField } from '../../components/TableFileField.js'
import { shorten } from '../../format.js'
import { useSession } from '../../shell/session.js'
import type { IssuedToken } from '../../worker/issuer.js'
import type { DoorForm, RuleKind } from '../../worker/review/reviewDoors.js'
import type { ChosenFile } from '../../worker/tables.js'
import { Changed } from './Changed.js'

type Action = DoorForm['action']

const KINDS: Record<RuleKind, string> = {
  denylist: 'Refuse these accounts',
  allowlist: 'Admit only these accounts',
  limit: 'Limit each amount',
  sanctions: 'Ask a sanctions oracle',
}

const optionsIn = (titles: Record<string, string | false>): ReactNode =>
  Object.entries(titles).map(
    ([value, title]) =>
      title && (
        <option key={value} value={value}>
          {title}
        </option>
      ),
  )

export function ChangeRules({
  token: issued,
  rules,
}: {
  token: IssuedToken
  rules: DoorRuleDetails[]
}): ReactNode {
  const { token, symbol, defaultAllow } = issued
  const { relayerUrl } = useSession().config
  const [action, setAction] = useState<Action | ''>('')
  const [kind, setKind] = useState<RuleKind>('denylist')
  const [file, setFile] = useState<ChosenFile>()
  const lists = rules.filter((rule) => 'accounts' in rule)
  const isListing = action === 'list' || action === 'unlist'
  const hasAccounts = isListing || (action === 'add' && (kind === 'allowlist' || kind === 'denylist'))
  const isNewAllowlist = action === 'add' && kind === 'allowlist'

  function choose(next: Action | '', nextKind: RuleKind): void {
    setAction(next)
    setKind(nextKind)
    setFile(undefined)
  }

  return (
    <Section title="Change the rules">
      <Flow
        review="reviewDoorChange"
        run="sendDoorChange"
        ask="Review the change"
        verb="Update the rules"
        isReady={action !== ''}
        read={(fields) => ({
          token,
          action: action as Action,
          kind,
          file,
          relayerUrl,
          rule: fields('rule'),
          value: fields('value'),
          doors: fields('doors'),
          admitRelayers: fields('admit') !== '',
        })}
        done={({ txHash }, _, again) => (
          <Changed
            title="The rules are updated"
            txHash={txHash}
            again={() => {
              choose('', 'denylist')
              again()
            }}
          />
        )}
      >
        <div className="columns fixed">
          <Select
            label="What to do"
            value={action}
            onChange={(event) => choose(event.target.value as Action, kind)}
          >
            {optionsIn({
              '': 'Choose…',
              add: 'Add a rule',
              list: lists.length > 0 && 'Put accounts on a rule',
              unlist: lists.length > 0 && 'Take accounts off a rule',
              remove: rules.length > 0 && 'Remove a rule',
              refuse: defaultAllow && 'Refuse by default',
              allow: !defaultAllow && 'Let through by default',
            })}
          </Select>
          {action === 'add' && (
            <>
              <Select
                label="Rule"
                value={kind}
                onChange={(event) => choose(action, event.target.value as RuleKind)}
              >
                {optionsIn(KINDS)}
              </Select>
              <Select label="Applies to" name="doors">
                {optionsIn({
                  both: 'Deposits and withdrawals',
                  deposits: 'Deposits',
                  withdrawals: 'Withdrawals',
                })}
              </Select>
            </>
          )}
          {(isListing || action === 'remove') && (
            <Select label="Which rule" name="rule">
              {optionsIn(
                Object.fromEntries(
                  (isListing ? lists : rules).map(({ rule, name }) => [rule, `${name} ${shorten(rule)}`]),
                ),
              )}
            </Select>
          )}
        </div>
        {action === 'add' && kind === 'limit' && (
          <Field label="Largest amount" name="value" inputMode="decimal" hint={`In ${symbol}.`} />
        )}
        {action === 'add' && kind === 'sanctions' && <Field label="Oracle’s address" name="value" />}
        {hasAccounts && (
          <div className="stack" key={`${action} ${kind}`}>
            <TextArea
              label="Accounts"
              name="value"
              required={!file && action !== 'list'}
              hint="0x addresses, one a line."
            />
            <TableFileField
              kind="accounts"
              label="Or drop a file of accounts"
              hint="CSV, .xlsx, or one account a line."
              maxMegabytes={10}
              file={file}
              onFile={setFile}
            />
            {relayerUrl && (
              <Check
                name="admit"
                label="Let the relayer through, so that payments go on"
                defaultChecked={isNewAllowlist}
              />
            )}
          </div>
        )}
      </Flow>
    </Section>
  )
}

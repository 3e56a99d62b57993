import { useSottoQuery } from '@sotto/react'
import type { ReactNode } from 'react'
import { Party, Status } from '../../components/Holder.js'
import { Problem } from '../../components/Notice.js'
import { Section } from '../../components/Page.js'
import { Table } from '../../components/Table.js'
import { Working } from '../../components/Working.js'
import { dateOf, moneyOf } from '../../format.js'
import type { IssuedToken } from '../../worker/issuer.js'

const MEANING = {
  allowlist: 'Only these may hold the token privately.',
  denylist: 'Anyone may hold the token privately, except as these entries say.',
}

export type HoldersProps = { token: IssuedToken; onChoose: ((ownerKey: string) => void) | undefined }

export function Holders({ token, onChoose }: HoldersProps): ReactNode {
  const { data: list, error, progress } = useSottoQuery('getList', { token: token.token })
  return (
    <Section title="The list">
      <Problem error={error} />
      {!list && !error && <Working progress={progress} />}
      {list && (
        <>
          <p className="muted">
            {list.kind === 'allowlist' && list.holders.length === 0
              ? 'It is empty, so nobody may hold the token privately yet.'
              : MEANING[list.kind]}
          </p>
          <Table
            label="Listed holders"
            titles={['Holder’s key', 'Status', 'Expires', 'Transfer limit']}
            rows={list.holders}
            cellsOf={({ ownerKey, status, expiry, limit, tier }) => [
              onChoose ? (
                <button key="key" type="button" className="quiet" onClick={() => onChoose(ownerKey)}>
                  <Party party={ownerKey} />
                </button>
              ) : (
                <Party key="key" party={ownerKey} />
              ),
              <Status key="status" status={status} />,
              expiry === undefined ? 'Never' : dateOf(expiry),
              `${limit === undefined ? 'None' : moneyOf(limit, token)}${tier ? ` (${tier})` : ''}`,
            ]}
          />
        </>
      )}
    </Section>
  )
}

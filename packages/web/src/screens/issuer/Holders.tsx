import { NO_LIMIT } from '@sotto/protocol'
import { useSottoQuery } from '@sotto/react'
import type { NamedHolder } from '@sotto/sdk/compliance'
import { utcText } from '@sotto/sdk/internal'
import { type ReactNode, useState } from 'react'
import { Field } from '../../components/Field.js'
import { Form } from '../../components/Form.js'
import { Party, Status } from '../../components/Holder.js'
import { Problem } from '../../components/Notice.js'
import { Section } from '../../components/Page.js'
import { Table } from '../../components/Table.js'
import { Working } from '../../components/Working.js'
import { countOf, moneyOf } from '../../format.js'
import type { IssuedToken } from '../../worker/issuer.js'

const MEANING = {
  allowlist: 'Only those who are allowed here may hold the token privately.',
  denylist: 'Anyone may hold the token privately, except as these entries say.',
}

export type HoldersProps = { token: IssuedToken; onChoose: ((holder: string) => void) | undefined }

export function Holders({ token, onChoose }: HoldersProps): ReactNode {
  const [search, setSearch] = useState('')
  const { data: list, error, progress } = useSottoQuery('getNamedList', { token: token.token, search })
  const rows = list ? [...list.holders, ...list.denied] : []
  const limitOf = (limit: bigint | undefined): string =>
    limit === undefined || limit === NO_LIMIT ? 'None' : moneyOf(limit, token)

  function cellsOf({
    ownerKey,
    address = ownerKey,
    name,
    status,
    expiry,
    limit,
    tier,
  }: NamedHolder): ReactNode[] {
    const party = <Party key="holder" party={address} />
    const terms = [
      expiry === undefined ? 'Never' : utcText(expiry),
      `${limitOf(limit)}${tier ? ` (${tier})` : ''}`,
    ]
    return [
      name && <bdi key="name">{name}</bdi>,
      onChoose ? (
        <button key="holder" type="button" className="quiet" onClick={() => onChoose(address)}>
          {party}
        </button>
      ) : (
        party
      ),
      <Status key="status" status={status} />,
      ...(status === 'denied' ? ['', ''] : terms),
    ]
  }

  return (
    <Section title="The list">
      <Form className="row end" role="search" onFields={(fields) => setSearch(fields('search').trim())}>
        <Field
          label="Find a holder"
          name="search"
          type="search"
          required={false}
          placeholder="Name, address or status"
        />
        <button type="submit">Find</button>
      </Form>
      <Problem error={error} />
      {!list && !error && <Working progress={progress} />}
      {list && (
        <>
          <p className="muted" role="status">
            {search
              ? `${rows.length === 0 ? 'No holder' : countOf(rows.length, 'holder')} found.`
              : list.kind === 'allowlist' && list.holders.length === 0
                ? 'Nobody is allowed, so nobody may hold the token privately yet.'
                : MEANING[list.kind]}
          </p>
          <Table
            label="Listed holders"
            titles={['Name', 'Address or key', 'Status', 'Expires', 'Transfer limit']}
            rows={rows}
            cellsOf={cellsOf}
          />
          {rows.some(({ address }) => !address) && (
            <small>
              The chain holds only keys. Import your list’s file on this device to see addresses and names.
            </small>
          )}
          <Table
            label="Tiers"
            titles={['Tier', 'Transfer limit']}
            rows={list.tiers}
            cellsOf={({ name, limit }) => [<bdi key="name">{name}</bdi>, limitOf(limit)]}
          />
        </>
      )}
    </Section>
  )
}

import { useSottoAddress, useSottoMutation, useSottoQuery } from '@sotto/react'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { NeedsAccount } from '../components/Account.js'
import { Notice, Problem } from '../components/Notice.js'
import { Page, Section } from '../components/Page.js'
import { Share } from '../components/Share.js'
import { shorten } from '../format.js'
import { useSession } from '../shell/session.js'

function Registration({ owner }: { owner: Address }): ReactNode {
  const registration = useSottoQuery('getRegistration', { owner })
  const register = useSottoMutation('register')
  if (registration.data?.isHere)
    return <p role="status">Payments to {shorten(owner)} arrive in this wallet.</p>
  const replaces = registration.data?.warnings[0]
  return (
    <>
      <p>
        Register, and people can pay {shorten(owner)} privately. Everyone will see that this account uses your
        main address, but not what you are paid. It costs one network fee.
      </p>
      {replaces && <Notice alert title={replaces} />}
      <Problem error={registration.error ?? register.error} />
      <p>
        <button
          type="button"
          disabled={register.isPending || !registration.data}
          onClick={() => register.mutate({})}
        >
          {replaces ? 'Replace the registration' : 'Register'}
        </button>
      </p>
    </>
  )
}

export function Receive(): ReactNode {
  const main = useSottoAddress()
  const fresh = useSottoMutation('getAddress')
  const { contracts } = useSession().config
  const address = fresh.data ?? main.data
  return (
    <Page
      title="Receive"
      lead="Give this address to whoever pays you. It shows nothing of your balance or your history."
    >
      <Problem error={main.error ?? fresh.error} />
      {address && (
        <Share label="Your address" text={address}>
          <button type="button" onClick={() => fresh.mutate({ fresh: true })}>
            Fresh address
          </button>
          <a className="button" href="#/request">
            Request an amount
          </a>
        </Share>
      )}
      <p className="muted" role="status">
        {fresh.data
          ? 'This is a fresh address for the same wallet. Nobody can link it to your others. A token with an allowlist can reach only an address that its issuer has listed.'
          : 'This is your main address. Give each payer a fresh one, and they cannot tell that they pay the same person.'}
      </p>
      {contracts.AddressRegistry && (
        <Section title="Be paid at your 0x address">
          <NeedsAccount why="Connect an account, and people can pay you privately by its 0x address.">
            {(owner) => <Registration owner={owner} />}
          </NeedsAccount>
        </Section>
      )}
    </Page>
  )
}

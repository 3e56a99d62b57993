import { parseOperation } from '@sotto/sdk'
import * as committee from '@sotto/sdk/committee'
import { parseDisclosure, parseReceipt } from '@sotto/sdk/disclosure'
import { parseClaimLink } from '@sotto/sdk/internal'
import { parsePaymentRequest, parseSwap } from '@sotto/sdk/settlement'
import { parseManifest } from '../../../packages/artifacts/src/manifest.js'
import { parseSettings } from '../../../packages/relayer/src/settings.js'
import { toLink } from '../../../packages/sdk/src/extensions/settlement/fragment.js'
import { parseConfig } from '../../../packages/web/src/config.js'
import { parseSealedSecret } from '../../../packages/web/src/worker/sealedSecret.js'
import { jsonOf, jsonOfLink, LATER, refusal, textOf } from './set.fixture.js'

const file = (name, read, later = LATER) => ({ name, json: jsonOf(name), read, later })

const parsed = (name, parse, later) => file(name, (text) => parse(JSON.parse(text)), later)

const link = (name, kind, parse) => ({
  name,
  json: jsonOfLink(textOf(name)),
  read: (text) => parse(toLink(kind, text)),
  later: LATER,
})

/** Each JSON format whose reader needs only the text, and how that reader refuses a later version. */
export const READERS = [
  ...['unsigned', 'signed', 'proved', 'ticket'].map((name) =>
    file(`operations/${name}.json`, parseOperation),
  ),
  file('receipt.json', parseReceipt),
  file('disclosure.json', parseDisclosure),
  file('swap/ready.json', parseSwap),
  link('links/swap.txt', 'swap', parseSwap),
  link('links/claim.txt', 'claim', parseClaimLink),
  link('links/bound-claim.txt', 'claim', parseClaimLink),
  link('links/request.txt', 'request', parsePaymentRequest),
  parsed('committee/a.json', committee.parseMember),
  parsed('committee/first/plan.json', committee.parsePlan),
  parsed('committee/first/messages/a.deal.json', committee.parseMessage),
  parsed('committee/first/group.json', committee.parseGroup),
  parsed('committee/proposal.json', committee.parseProposal),
  parsed('committee/approval.json', committee.parseApproval),
  {
    ...parsed('committee/b.shares.json', committee.parsePartialDecryption),
    json: jsonOf('committee/b.shares.json').decryptions[0],
  },
  file(
    'ceremony/keys/open-transfer.json',
    (text) => parseManifest(text, 'open-transfer'),
    refusal('KEYS_DAMAGED', 'is not of version 1'),
  ),
  parsed('relayer/settings.json', parseSettings, refusal('RELAYER_MISCONFIGURED', 'version')),
  parsed('web/config.json', parseConfig, refusal('SITE_CONFIG_INVALID', 'has no valid "version"')),
  file(
    'web/backup.json',
    (text) => parseSealedSecret(Buffer.from(text)),
    refusal('BACKUP_INVALID', 'a later release'),
  ),
]

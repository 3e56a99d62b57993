import { type DocumentVersion, getDocuments, getLineage, publishDocument } from '@sotto/sdk/documents'
import { checkStored, parseDocumentHash } from '@sotto/sdk/internal'
import type { Command } from 'commander'
import { openChain } from '../../chain/openChain.js'
import { action, dryRunOption } from '../../program/action.js'
import { count, formatTable } from '../../program/output.js'
import type { Session } from '../../program/session.js'
import { confirmThen, showDate } from '../committee/options.js'
import {
  findDocument,
  findVersion,
  openStore,
  publisherOption,
  type RegistryOptions,
  type StoreOptions,
  storeOption,
} from './options.js'

const COLUMNS = ['Version', 'Published', 'Hash', 'Tags']

const cellsOf = ({ version, publishedAt, hash, tags }: DocumentVersion): (string | number)[] => [
  version,
  showDate(publishedAt),
  hash,
  tags.join(', '),
]

export function defineVersions(command: Command): void {
  command
    .command('publish <name> <hash>')
    .description('Record a sealed document in the registry, as the next version of NAME')
    .option('--tag <tags...>', 'up to 8 public labels')
    .addOption(storeOption())
    .addOption(dryRunOption())
    .action(action(publish))

  command
    .command('lineage <name>')
    .description("Check a document's chain of versions, and with a store their contents too")
    .addOption(publisherOption())
    .addOption(storeOption())
    .option('--through <link>', 'a head that you saw earlier, which the chain must still hold')
    .action(action(showLineage))

  command
    .command('list')
    .description("List a publisher's documents")
    .addOption(publisherOption())
    .option('--tag <tag>', 'only those whose latest version has it')
    .action(action(list))
}

async function publish(
  session: Session,
  name: string,
  text: string,
  options: StoreOptions & { tag?: string[] },
): Promise<void> {
  const hash = parseDocumentHash(text)
  if (options.store) await checkStored({ ...session.task, store: openStore(options), hash })
  const chain = openChain(session)
  const document = findDocument(chain, name)
  return confirmThen(
    session,
    `Publish ${hash} as the next version of ${name}. Its name and tags will be public for good.`,
    (client) => publishDocument(client, { ...document, hash, tags: options.tag }),
    ({ version, txHash }) => `Published version ${version} in ${txHash}`,
  )
}

async function showLineage(
  session: Session,
  name: string,
  options: StoreOptions & RegistryOptions & { through?: string },
): Promise<void> {
  const chain = openChain(session)
  const document = findDocument(chain, name, options)
  const store = options.store ? openStore(options) : undefined
  const through = options.through === undefined ? undefined : parseDocumentHash(options.through)
  const versions = await getLineage(chain.client, { ...document, ...session.task, store, through })
  const { link: head } = versions.at(-1) ?? (await findVersion(chain, document, {}))
  const stored = store
    ? 'The store holds each one whole.'
    : 'Their contents were not checked: that needs --store.'
  session.print(
    { versions, head, contentsChecked: store !== undefined },
    `${formatTable(COLUMNS, versions.map(cellsOf))}\nThe chain of ${count(versions.length, 'version')} leads to the head ${head}.\n${stored}`,
  )
}

async function list(session: Session, options: RegistryOptions & { tag?: string }): Promise<void> {
  const chain = openChain(session)
  const documents = await getDocuments(chain.client, {
    ...findDocument(chain, '', options),
    tag: options.tag,
  })
  const rows = documents.map((document) => [document.name, ...cellsOf(document)])
  session.print({ documents }, rows.length > 0 ? formatTable(['Name', ...COLUMNS], rows) : 'No documents.')
}

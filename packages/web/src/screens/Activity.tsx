import { useHistory, useSottoMutation } from '@sotto/react'
import type { ReactNode } from 'react'
import { Problem } from '../components/Notice.js'
import { Page } from '../components/Page.js'
import { Working } from '../components/Working.js'
import { saveFile } from '../saveFile.js'
import { Entries } from './Entries.js'

export function Activity(): ReactNode {
  const history = useHistory()
  const exported = useSottoMutation('exportActivity')
  const { data: entries } = history
  return (
    <Page
      title="Activity"
      lead={
        entries?.length === 0
          ? 'What you deposit, send and receive will appear here.'
          : 'Open an entry for its details and a receipt.'
      }
    >
      <Problem error={history.error ?? exported.error} />
      {history.isPending && <Working progress={undefined} />}
      {!!entries?.length && (
        <>
          <Entries entries={entries} />
          <div className="row">
            {history.hasNextPage && (
              <button
                type="button"
                disabled={history.isFetchingNextPage}
                onClick={() => history.fetchNextPage()}
              >
                Show older
              </button>
            )}
            <button
              type="button"
              disabled={exported.isPending}
              onClick={() => exported.mutate({}, { onSuccess: (csv) => saveFile('sotto-activity.csv', csv) })}
            >
              Export as CSV
            </button>
            <a href="#/statement">Get a statement</a>
          </div>
        </>
      )}
    </Page>
  )
}

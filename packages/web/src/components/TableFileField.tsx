import { useSottoMutation } from '@sotto/react'
import type { Inspection } from '@sotto/sdk/internal'
import { type ReactNode, useEffect, useState } from 'react'
import type { ChosenFile, TableKind } from '../worker/tables.js'
import { ColumnMapping } from './ColumnMapping.js'
import type { FileDropProps } from './FileDrop.js'
import { FileDrop } from './FileDrop.js'
import { Problem } from './Notice.js'

export type TableFileFieldProps = Omit<FileDropProps, 'onFile'> & {
  kind: TableKind
  /** The token's, which a title such as "Amount (USD)" may name. */
  symbol?: string | undefined
  file: ChosenFile | undefined
  onFile(file: ChosenFile | undefined): void
}

/** Takes a file, and shows how it is read. Where that is not clear, it asks. */
export function TableFileField({ kind, symbol, file, onFile, ...drop }: TableFileFieldProps): ReactNode {
  const { mutate: inspect, data, error } = useSottoMutation('inspectFile')
  const [shown, setShown] = useState<{ bytes: Uint8Array; inspection: Inspection }>()
  // The last answer stays on the page while the next is read, or the field in use would lose the focus.
  useEffect(() => {
    if (file)
      inspect(
        { kind, file, symbol },
        { onSuccess: (inspection) => setShown({ bytes: file.bytes, inspection }) },
      )
  }, [inspect, kind, file, symbol])
  return (
    <>
      <FileDrop {...drop} onFile={(bytes, name) => onFile(bytes && { bytes, name, options: {} })} />
      {file && <Problem error={error} />}
      {file && (
        <ColumnMapping
          kind={kind}
          inspection={shown?.bytes === file.bytes ? shown.inspection : undefined}
          needsAnswer={Boolean(error || data?.questions.length)}
          options={file.options}
          onOptions={(changed) => onFile({ ...file, options: { ...file.options, ...changed } })}
        />
      )}
    </>
  )
}

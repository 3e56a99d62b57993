import { errors } from '../base/errors.js'
import { openSaved, parseSaved, type SavedFormat, writeSaved } from '../base/savedFormat.js'
import type { ProvedOperation, SignedOperation, UnsignedOperation } from './draft.js'
import { stageSchemas } from './operationSchemas.js'

const FORMAT: SavedFormat = { format: 'sotto-operation', version: 1, maxLength: 8_000_000 }

export type SavedOperation =
  | ({ stage: 'unsigned' } & UnsignedOperation)
  | ({ stage: 'signed' } & SignedOperation)
  | ({ stage: 'proved' } & ProvedOperation)

/** JSON for the next step to read on another device. Until it is proved, it shows the wallet's notes in it. */
export function serializeOperation(value: UnsignedOperation | SignedOperation | ProvedOperation): string {
  const stage = 'signatures' in value ? 'signed' : 'drafts' in value ? 'unsigned' : 'proved'
  return writeSaved(FORMAT, { ...value, stage })
}

export function parseOperation(text: string): SavedOperation {
  const json = openSaved(FORMAT, text)
  const { stage } = json
  if (stage !== 'unsigned' && stage !== 'signed' && stage !== 'proved')
    throw errors.MALFORMED_DATA('This sotto-operation is neither unsigned, signed nor proved.')
  return { ...parseSaved(FORMAT, stageSchemas[stage], json), stage } as SavedOperation
}

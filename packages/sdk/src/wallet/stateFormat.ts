import * as z from 'zod/mini'
import type { SavedFormat } from '../base/savedFormat.js'

export const STATE_FORMAT: SavedFormat = { format: 'sotto-wallet-state', version: 1, maxLength: 256_000_000 }

export const stateSchema = z.object({ rows: z.array(z.tuple([z.string(), z.base64()])) })

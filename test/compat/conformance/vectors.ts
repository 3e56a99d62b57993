import { readFileSync } from 'node:fs'
import { join } from 'node:path'

export const vectorPath = (...parts: string[]): string => join(process.env.VECTORS!, ...parts)

export const readVector = (...parts: string[]) => JSON.parse(readFileSync(vectorPath(...parts), 'utf8'))

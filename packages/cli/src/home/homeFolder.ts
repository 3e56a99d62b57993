import { homedir } from 'node:os'
import { join, resolve } from 'node:path'

export const homeFolder = (): string => resolve(process.env.SOTTO_HOME || join(homedir(), '.sotto'))

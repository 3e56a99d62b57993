import { homedir } from 'node:os'
import { join, resolve } from 'node:path'

export function defaultCache(): string {
  const { SOTTO_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  if (SOTTO_CACHE) return resolve(SOTTO_CACHE)
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'sotto')
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'sotto')
}

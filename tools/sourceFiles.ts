import { readdirSync } from 'node:fs'

export const packageNames = (): string[] => readdirSync('packages').sort()

/** A package's TypeScript sources, without its tests, as paths from the repository's root. */
export const sourceFiles = (name: string): string[] =>
  readdirSync(`packages/${name}/src`, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.tsx?$/.test(path) && !/\.(test|fixture|d)\.tsx?$/.test(path))
    .map((path) => `packages/${name}/src/${path}`)
    .sort()

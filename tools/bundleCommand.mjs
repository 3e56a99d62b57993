// Bundles the `sotto` command into packages/cli/bundle/, since Node takes a second to load its thousand modules singly.
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const CLI = join(ROOT, 'packages/cli')
const OUT = join(CLI, 'bundle')
// Written last, so it also dates a complete bundle.
const NOTICES = join(OUT, 'THIRD-PARTY-NOTICES.txt')

// These load addons, WebAssembly or workers from their own folders. The command's package.json must name each.
const EXTERNAL = ['@electric-sql/pglite', 'classic-level', 'pg', 'pg-boss', 'pino', 'snarkjs']

/** @returns {boolean} */
function isCurrent() {
  const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0
  const packages = join(ROOT, 'packages')
  const inputs = readdirSync(packages).map((name) => join(packages, name, 'dist/.tsbuildinfo'))
  inputs.push(join(ROOT, 'pnpm-lock.yaml'), fileURLToPath(import.meta.url))
  return inputs.every((path) => changedAt(path) < changedAt(NOTICES))
}

/**
 * Our other packages find their workers, sources and data from `import.meta.url`, so it must go on naming the
 * module's file, wherever that package is installed.
 */
const keepModuleUrls = {
  name: 'keep-module-urls',
  transform: {
    filter: {
      code: 'import.meta.url',
      id: { include: /\/packages\/(?!cli\/)\w+\/dist\//, exclude: /node_modules/ },
    },
    handler(code, id) {
      const name = `@sotto/${relative(ROOT, id).split('/')[1]}`
      const path = relative(dirname(createRequire(`${CLI}/`).resolve(name)), id)
      return code.replaceAll('import.meta.url', `new URL('${path}', import.meta.resolve('${name}')).href`)
    },
  },
}

/**
 * The licence of each package that these modules belong to.
 * @type {(moduleIds: string[]) => string}
 */
function noticesOf(moduleIds) {
  const folders = moduleIds.flatMap((id) => /^\/.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? [])
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`
  })
  return [...new Set(notices)].sort().join('\n\n')
}

if (!isCurrent()) {
  const { build } = await import('rolldown')
  const commands = readdirSync(join(CLI, 'src/commands')).flatMap(
    (file) => /^([a-z-]+)\.ts$/.exec(file)?.[1] ?? [],
  )
  // runProgram looks for commands/ and package.json from one folder down, so the bundle keeps that layout.
  const entries = ['main', 'program/runProgram', ...commands.map((name) => `commands/${name}`)]
  rmSync(OUT, { recursive: true, force: true })
  const { output } = await build({
    input: Object.fromEntries(entries.map((name) => [name, join(CLI, `dist/${name}.js`)])),
    cwd: ROOT,
    platform: 'node',
    external: EXTERNAL,
    plugins: [keepModuleUrls],
    output: { dir: OUT, chunkFileNames: 'shared/[name]-[hash].js', comments: false },
  })
  writeFileSync(NOTICES, noticesOf(output.flatMap((chunk) => chunk.moduleIds ?? [])))
}

// Bundles the `sotto` command into packages/cli/bundle/, since Node takes a second to load its thousand modules singly.
import { createHash } from 'node:crypto'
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
      const entry = `bundleUrlOf(bundleRequire(import.meta.url).resolve('${name}'))`
      return `${code.replaceAll('import.meta.url', `new URL('${path}', ${entry}).href`)}
        import { createRequire as bundleRequire } from 'node:module'
        import { pathToFileURL as bundleUrlOf } from 'node:url'`
    },
  },
}

/**
 * Spells out runProgram's import of a command by its name, so that the bundler can follow it.
 * @type {(commands: string[]) => import('rolldown').Plugin}
 */
const listCommands = (commands) => ({
  name: 'list-commands',
  transform: {
    filter: { id: /\/cli\/dist\/program\/runProgram\.js$/ },
    handler(code) {
      const loaders = commands.map((name) => `'${name}': () => import('../commands/${name}.js')`)
      return code.replace(/import\(`\.\.\/commands\/\$\{(.*?)\}\.js`\)/, `({ ${loaders} })[$1]()`)
    },
  },
})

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

/**
 * A bundled command's line in the help.
 * @type {(name: string) => { name: string, description: string }}
 */
function describe(name) {
  const require = createRequire(`${CLI}/`)
  const command = new (require('commander').Command)(name)
  require(join(OUT, `commands/${name}.js`)).default(command)
  return { name, description: command.description() }
}

if (!isCurrent()) {
  const { build } = await import('rolldown')
  const commands = readdirSync(join(CLI, 'src/commands')).flatMap(
    (file) => /^([a-z-]+)\.ts$/.exec(file)?.[1] ?? [],
  )
  // The program looks for index.json and package.json from one folder down, so the bundle keeps that layout.
  const entries = [
    'boot',
    'main',
    'program/runProgram',
    'program/bundleIndex',
    ...commands.map((name) => `commands/${name}`),
  ]
  rmSync(OUT, { recursive: true, force: true })
  const { output } = await build({
    input: Object.fromEntries(entries.map((name) => [name, join(CLI, `dist/${name}.js`)])),
    cwd: ROOT,
    platform: 'node',
    external: EXTERNAL,
    checks: { ineffectiveChunkOptimization: false },
    plugins: [keepModuleUrls, listCommands(commands)],
    // CommonJS, since Node 20 can reuse compiled code only for scripts. boot.ts loads them.
    output: {
      dir: OUT,
      format: 'cjs',
      dynamicImportInCjs: false,
      strict: true,
      exports: 'named',
      chunkFileNames: 'shared/[name]-[hash].js',
      comments: false,
    },
  })
  writeFileSync(join(OUT, 'package.json'), '{ "type": "commonjs" }\n')
  const digest = output.reduce((hash, { code }) => hash.update(code), createHash('sha256')).digest('hex')
  writeFileSync(join(OUT, 'index.json'), JSON.stringify({ digest, commands: commands.sort().map(describe) }))
  writeFileSync(NOTICES, noticesOf(output.flatMap((chunk) => chunk.moduleIds ?? [])))
}

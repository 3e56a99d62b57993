import { readdirSync, readFileSync } from 'node:fs'
import { Command, CommanderError } from 'commander'
import { errors } from '../errors.js'
import type { CommandModule } from './action.js'
import { reportFailure } from './reportFailure.js'

const COMMANDS = new URL('../commands/', import.meta.url)
const FLAGS_WITH_VALUE = ['--wallet', '--network', '--accept', '--proxy']

const ENVIRONMENT = `
Environment:
  SOTTO_HOME      wallets, networks and synced state (default: ~/.sotto)
  SOTTO_CACHE     circuit artifacts, shared between homes
  SOTTO_PASSWORD  the keystore's password; otherwise it is asked for
  SOTTO_RPC_URL   overrides the network's RPC URL
  SOTTO_ETH_KEY   the public account that deposits and pays gas
  SOTTO_STORE_URL a PostgreSQL URL, to keep synced state there and share it between machines
  ALL_PROXY       a proxy for hosts that are not loopback; also HTTPS_PROXY, HTTP_PROXY and NO_PROXY

New here? Run \`sotto demo\`.`

/** Runs one command line, and returns its exit code. */
export async function runProgram(argv: string[]): Promise<number> {
  const program = createProgram()
  try {
    for (const [name, define] of await loadCommands(argv)) define(program.command(name))
    await program.parseAsync(argv, { from: 'user' })
    return Number(process.exitCode ?? 0)
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0
    return reportFailure(
      error instanceof CommanderError ? toUsageError(error) : error,
      argv.includes('--json'),
      program.opts().proxy !== undefined,
    )
  }
}

/** The proxy's libraries are loaded only if there may be one. */
async function applyProxy(flag?: string): Promise<void> {
  const hasVariable = Object.entries(process.env).some(
    ([name, value]) => value && /^(all|https?)_proxy$/i.test(name),
  )
  if (flag !== undefined || hasVariable) (await import('../chain/proxy.js')).routeThroughProxy(flag)
}

function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
  return new Command('sotto')
    .description('Private token transfers on any EVM chain. Unaudited.')
    .version(version)
    .option('--wallet <name>', 'the wallet to use, if there are several')
    .option('--network <name>', 'the network to use, if there are several')
    .option('--json', 'print one JSON value, with amounts in base units')
    .option('-y, --yes', 'do not ask before moving funds')
    .option(
      '--accept <code>',
      'accept a grave warning by its code, which --yes does not; repeatable',
      (code: string, earlier: string[] = []) => [...earlier, code.toUpperCase()],
    )
    .option(
      '--proxy <url>',
      'reach every node and relayer through this HTTP or SOCKS5 proxy, such as socks5://127.0.0.1:9050 for Tor',
    )
    .hook('preAction', (command) => applyProxy(command.opts().proxy))
    .addHelpText('after', ENVIRONMENT)
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({ outputError: () => {} })
    .exitOverride()
}

/** Each file in commands/ is the command of its name. Only the one that runs is loaded, so start-up is quick. */
function loadCommands(argv: string[]): Promise<[string, CommandModule][]> {
  const names = readdirSync(COMMANDS).flatMap((file) => /^([a-z-]+)\.js$/.exec(file)?.[1] ?? [])
  const word = argv.find((arg, i) => !arg.startsWith('-') && !FLAGS_WITH_VALUE.includes(argv[i - 1] ?? ''))
  const needed = word !== undefined && names.includes(word) ? [word] : names.sort()
  return Promise.all(
    needed.map(async (name): Promise<[string, CommandModule]> => {
      return [name, (await import(new URL(`${name}.js`, COMMANDS).href)).default]
    }),
  )
}

function toUsageError({ code, message }: CommanderError): Error {
  if (code === 'commander.help') return errors.USAGE('Name one of the commands above.')
  const cause = message.replace(/^error: /, '').replace(/\n/g, ' ')
  return errors.USAGE(cause[0]!.toUpperCase() + cause.slice(1))
}

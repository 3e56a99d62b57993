import { readFileSync } from 'node:fs'
import { Command, CommanderError } from 'commander'
import type { CommandModule } from './action.js'
import { HELP_WORDS, readIndex } from './bundleIndex.js'

/** The commands that open a wallet whatever their arguments. One that is left out here only starts later. */
const ALWAYS_UNLOCK = 'address balance history merge pay prepare send sign split submit sync withdraw'.split(
  ' ',
)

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
    await addCommands(program, argv)
    await program.parseAsync(argv, { from: 'user' })
    return Number(process.exitCode ?? 0)
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0
    return (await import('./reportFailure.js')).reportFailure(
      error instanceof CommanderError ? await toUsageError(error) : error,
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

/**
 * Each file in commands/ is the command of its name. The list in the help comes from the bundle's index, and a file
 * is loaded only when its command is reached.
 */
async function addCommands(program: Command, argv: string[]): Promise<void> {
  const unloaded = new Set(
    readIndex().commands.map(({ name, description }) => program.command(name).description(description)),
  )
  async function load(command: Command): Promise<void> {
    if (!unloaded.delete(command)) return
    const module: { default: CommandModule } = await import(`../commands/${command.name()}.js`)
    module.default(command)
  }
  program.hook('preSubcommand', async (_, command) => {
    if (ALWAYS_UNLOCK.includes(command.name()) && !argv.some((word) => HELP_WORDS.includes(word)))
      (await import('./unlockAhead.js')).unlockAhead(program.opts().wallet)
    await load(command)
  })
  // `sotto help NAME` passes no hook.
  if (argv.includes('help'))
    for (const command of program.commands) if (argv.includes(command.name())) await load(command)
}

async function toUsageError({ code, message }: CommanderError): Promise<Error> {
  const { errors } = await import('../errors.js')
  if (code === 'commander.help') return errors.USAGE('Name one of the commands above.')
  const cause = message.replace(/^error: /, '').replace(/\n/g, ' ')
  return errors.USAGE(cause[0]!.toUpperCase() + cause.slice(1))
}

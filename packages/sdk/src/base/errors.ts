import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  WRONG_CHAIN: {
    meaning: 'The RPC URL serves another chain than the one expected.',
    hint: "Use an RPC URL of the vault's chain, or switch the wallet's network.",
  },
  NOT_A_VAULT: {
    meaning: 'There is no Sotto vault at that address on this chain.',
    hint: 'Check the address and the network. A restarted local chain needs a new deployment.',
  },
  DEVELOPMENT_KEYS: {
    meaning:
      'The vault verifies with development keys, under which anyone can forge proofs, and the chain is not local.',
    hint: 'Deploy with fresh keys on a test network, and with ceremony keys for real money.',
  },
  KEY_MISMATCH: {
    meaning: 'The vault has no active verifier for the local proving key.',
    hint: 'Use the keys that this vault was deployed with: set SOTTO_KEYS, or pass them to the prover.',
  },
  RPC_FAILED: {
    meaning: 'The RPC node did not answer, or answered with an error.',
    hint: 'Check the RPC URL and the connection, or give several URLs. Nothing is lost by trying again.',
  },
  HISTORY_PRUNED: {
    meaning: 'The RPC node no longer has the blocks that the wallet needs.',
    hint: 'Add an RPC URL with full history, or sync through an indexer.',
  },
  SOURCE_INCOMPLETE: {
    meaning: "What the source sent does not add up to the vault's running digest.",
    hint: 'The source omits or alters events, and was not believed. Try again, or use another RPC URL.',
  },
  NETWORK_FEE_TOO_HIGH: {
    meaning:
      'At the gas price that the node gives, the transaction could cost more than the limit. It was not signed.',
    hint: 'Try another node, or raise `maxNetworkFee` (SOTTO_MAX_NETWORK_FEE for the command).',
  },
  BIRTHDAY_NOT_REACHED: {
    meaning: "The wallet's birthday is past the chain's head, so it would find none of its funds.",
    hint: 'Unless the node is behind, restore the wallet under another name, with an earlier birthday or none.',
  },
  ENGINE_MISMATCH: {
    meaning: 'The token is bound to another policy engine than the one that is pinned for it.',
    hint: "Ask the token's issuer whether the new engine is theirs, and only then pin it. Nothing was sent.",
  },
  CIRCUIT_RETIRED: {
    meaning: 'The vault has retired every circuit that could make this operation.',
    hint: 'Pay fewer people at once, or upgrade Sotto for the circuits that replaced them.',
  },
  VERIFIER_UNKNOWN: {
    meaning: "An active verifier's code is not what Sotto generates, so it may accept false proofs.",
    hint: "Deposit nothing, and consider withdrawing until the vault's maintainer has explained it.",
  },
  STORE_BUSY: {
    meaning: "Another process has held the wallet's store for too long.",
    hint: 'Wait for it to finish, or stop it.',
  },
  STORE_UNAVAILABLE: {
    meaning: "The store's database cannot be reached, or this process has lost its turn at it.",
    hint: 'Check the database, and try again. A payment that is repeated under its idempotency key is made once.',
  },
  STORE_DAMAGED: {
    meaning: "Part of the wallet's store cannot be read.",
    hint: 'The wallet rebuilds it from the chain. No funds are lost.',
  },
  UNSUPPORTED_VERSION: {
    meaning: 'The data was written by a later release.',
    hint: 'Upgrade Sotto. The data was left as it is.',
  },
  MALFORMED_DATA: {
    meaning: 'A saved operation or wallet state cannot be read.',
    hint: 'Check that it is the right file or link, and that it was copied whole.',
  },
  MISSING_KEYS: {
    meaning: 'This action needs more access than the client has.',
    hint: 'Balances need a full viewing key. Spending needs the spend key or a signer.',
  },
  MISSING_ACCOUNT: {
    meaning: 'This action sends a transaction, and the viem client has no account.',
    hint: 'Pass a wallet client with an account, or send through a relayer.',
  },
  MISSING_PROVER: {
    meaning: 'The client has no prover.',
    hint: 'In a browser, pass `prover` to createSottoClient.',
  },
  UNSTABLE_SIGNATURE: {
    meaning: 'This account does not sign the same way twice, so its signature cannot be a key.',
    hint: 'Create the wallet from recovery words instead.',
  },
  INVALID_ARGUMENT: {
    meaning: 'An argument is out of range or of the wrong kind.',
    hint: 'Correct that value, and try again.',
  },
  RECIPIENT_INVALID: {
    meaning: 'The recipient is neither a Sotto address nor a valid 0x address.',
    hint: 'Copy the whole address again.',
  },
  INVALID_RECIPIENT: {
    meaning: 'Funds sent to this address would be lost.',
    hint: 'Withdraw to an account that you or the payee control.',
  },
  NOT_A_TOKEN: {
    meaning: 'The address is not a token that the vault can hold.',
    hint: 'Check the address and the network. An NFT needs its id.',
  },
  TOKEN_SYMBOL_UNKNOWN: {
    meaning: 'No known token has that symbol.',
    hint: "Give the token's address, or name it with `sotto network token SYMBOL ADDRESS`.",
  },
  TOKEN_SYMBOL_AMBIGUOUS: {
    meaning: 'Several tokens have that symbol.',
    hint: 'Give the address of the one you mean. Anyone can make a token with any symbol.',
  },
  TOKEN_ID_WRONG: {
    meaning: 'An NFT was named with no id, or another token with one.',
    hint: 'Give --id for an ERC-721 or ERC-1155 token, and for no other.',
  },
  INSUFFICIENT_BALANCE: {
    meaning: 'The private balance does not cover the amount and its fees.',
    hint: 'Deposit more, or send less.',
  },
  INSUFFICIENT_PUBLIC_BALANCE: {
    meaning: 'The public account holds less than the deposit.',
    hint: 'Fund the account, or deposit less.',
  },
  INSUFFICIENT_GAS: {
    meaning: 'The public account cannot pay for the transaction.',
    hint: 'Fund it with the native coin, or send through a relayer.',
  },
  FUNDS_RESERVED: {
    meaning: 'The notes that would cover this are held by another operation, or await confirmations.',
    hint: 'Wait for it to settle or expire, or cancel it.',
  },
  NEEDS_MERGE: {
    meaning: 'The balance is spread over more notes or addresses than one joinsplit can spend.',
    hint: 'Merge the notes first. `transfer`, `withdraw` and `pay` do so by themselves.',
  },
  IDEMPOTENCY_CONFLICT: {
    meaning: 'This idempotency key was used for a different payment.',
    hint: 'Use one key for each payment, and the same key only for its retries.',
  },
  PLAN_STALE: {
    meaning: 'Something has changed since the plan was made, so it cannot be carried out as it was approved.',
    hint: 'Make the plan again, and review it.',
  },
  WARNING_NOT_ACCEPTED: {
    meaning: 'The plan could lose money or pay twice, and that warning was not accepted.',
    hint: 'If it is what you mean, pass the code of `facts.warning` in `accept`. Nothing was sent.',
  },
  REHEARSAL_ENDED: {
    meaning: 'A rehearsal reached the point at which the real run would sign or send.',
    hint: '`rehearse` takes this for success, and does not throw it.',
  },
  RETRY_NOT_SAFE: {
    meaning: 'An earlier attempt at this payment could still land, and its notes cannot be reused now.',
    hint: "Try again once that attempt's deadline has passed.",
  },
  NOT_ALLOWED: {
    meaning: "The token's policy does not allow this transfer.",
    hint: "Ask the token's issuer to list the address, renew its entry or raise its limit.",
  },
  RULE_REFUSED: {
    meaning: "A rule of the token's policy engine refuses this deposit or withdrawal.",
    hint: "Use another account or a smaller amount, or ask the token's issuer.",
  },
  OPERATION_MISMATCH: {
    meaning: 'The operation does not match the notes that it claims to move, so it was not signed.',
    hint: 'Prepare it again, with the same wallet, on a machine that you trust.',
  },
  UNKNOWN_OPERATION: {
    meaning: "The wallet's journal has no such operation.",
    hint: 'List the operations of the wallet that prepared it.',
  },
  OPERATION_FAILED: {
    meaning: 'The operation was not accepted, and its notes are available again.',
    hint: 'Send it again. A retry cannot pay twice.',
  },
  OPERATION_EXPIRED: {
    meaning: "The operation's deadline passed before it landed. Nothing was spent.",
    hint: 'Send it again.',
  },
  OPERATION_REPLACED: {
    meaning: 'Another operation spent one of the same notes first, so this one can never land.',
    hint: 'Check the history, then send it again if it is still wanted.',
  },
  WAIT_TIMEOUT: {
    meaning: 'The transaction has not landed yet. It still may.',
    hint: 'Check again later. Repeating a transfer or a withdrawal takes up the same operation, and does not pay twice.',
  },
  TRANSACTION_FAILED: {
    meaning: 'The transaction reverted, or was replaced by another.',
    hint: 'Nothing moved. Send it again.',
  },
  NOT_ADMIN: {
    meaning: "This account may not act for the vault's admin.",
    hint: 'Use the account that controls the timelock.',
  },
  TIMELOCK_WAITING: {
    meaning: "The admin's call is scheduled, and its delay is not over.",
    hint: 'Repeat it once the delay is over, which carries it out.',
  },
  VAULT_PAUSED: {
    meaning: 'The security council has paused the vault.',
    hint: 'A pause ends by itself. Try again afterwards.',
  },
  ALREADY_SPENT: {
    meaning: 'A note in this operation has been spent.',
    hint: 'Sync and check the history: this same operation may have landed already.',
  },
  CONTRACT_REVERTED: {
    meaning: 'A contract refused the call.',
    hint: 'Check the addresses and the amount. If they are right, ask whoever runs that token or contract.',
  },
  USER_REJECTED: { meaning: 'The request was declined in the wallet.', hint: 'Nothing was sent.' },
  ABORTED: { meaning: 'The work was cancelled.', hint: 'Run it again to carry on.' },
  UNEXPECTED: {
    meaning: 'Something failed that Sotto does not recognise.',
    hint: 'Try again. If it happens again, report it with these words.',
  },
})

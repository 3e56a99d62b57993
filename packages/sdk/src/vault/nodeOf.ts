import { type Client, createClient, custom } from 'viem'

/**
 * A client's connection, without its account or its actions. By default viem fetches whatever URL a contract names
 * (CCIP Read), so a token would learn the IP address of whoever was sent a note of it. And it would name the account
 * in every read.
 */
export const nodeOf = ({ chain, pollingInterval, request }: Client): Client =>
  Object.assign(
    createClient({ chain, pollingInterval, cacheTime: 0, ccipRead: false, transport: custom({ request }) }),
    { request },
  )

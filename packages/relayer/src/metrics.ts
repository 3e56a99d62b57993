import { Counter, Gauge, Histogram, Registry } from 'prom-client'

export type Metrics = {
  registry: Registry
  requests: Histogram<'route' | 'status'>
  accepted: Counter<'kind'>
  refused: Counter<'code'>
  ended: Counter<'state'>
  transactions: Counter<'event'>
  gas: Counter
  rollbacks: Counter
  pending: Gauge
  balance: Gauge
  indexedBlock: Gauge
  databaseBytes: Gauge
  memory: Gauge
}

export function createMetrics(): Metrics {
  const registry = new Registry()
  const metric = <Label extends string>(name: string, help: string, ...labelNames: Label[]) => ({
    name: `sotto_relayer_${name}`,
    help,
    labelNames,
    registers: [registry],
  })
  return {
    registry,
    requests: new Histogram(metric('request_seconds', 'Time to answer', 'route', 'status')),
    accepted: new Counter(metric('accepted_total', 'Submissions accepted', 'kind')),
    refused: new Counter(metric('refused_total', 'Requests refused', 'code')),
    ended: new Counter(metric('ended_total', 'Submissions that landed, failed or expired', 'state')),
    transactions: new Counter(metric('transactions_total', 'What became of transactions', 'event')),
    gas: new Counter(metric('gas_used_total', 'Gas of mined transactions')),
    rollbacks: new Counter(metric('rollbacks_total', 'Times that the index stepped back')),
    pending: new Gauge(metric('pending', 'Submissions queued or sent, by all instances')),
    balance: new Gauge(metric('balance_coins', "The sending account's balance")),
    indexedBlock: new Gauge(metric('indexed_block', 'The newest verified block')),
    databaseBytes: new Gauge(metric('database_bytes', 'Tables and their indexes')),
    memory: new Gauge({
      ...metric('resident_bytes', 'Resident memory'),
      collect() {
        this.set(process.memoryUsage.rss())
      },
    }),
  }
}

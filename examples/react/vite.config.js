// `sotto web` supplies the network's addresses and the proving keys.
const wallet = { target: process.env.SOTTO_WEB ?? 'http://127.0.0.1:5180' }

export default { worker: { format: 'es' }, server: { proxy: { '/config.json': wallet, '/keys': wallet } } }

export { serveSotto, type WorkerAction } from './serveSotto.js'

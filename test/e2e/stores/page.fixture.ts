// Runs in Chromium.
import { browserStore } from '@sotto/sdk'
import { CASES } from './suite.fixture.js'

globalThis.runCase = (name) => CASES[name].run(() => browserStore(name))

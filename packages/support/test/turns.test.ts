import { afterEach, expect, test, vi } from 'vitest'
import { createTurnTaker } from '../src/turns.ts'

afterEach(() => vi.unstubAllGlobals())

test.each([[[]], [['setImmediate']], [['setImmediate', 'MessageChannel']]])(
  'a busy job lets a timer run, in a runtime without %j',
  async (missing) => {
    for (const name of missing) vi.stubGlobal(name, undefined)
    const takeTurn = createTurnTaker()
    const signal = AbortSignal.timeout(1)
    const limit = Date.now() + 5000
    while (!signal.aborted && Date.now() < limit) await takeTurn()
    expect(signal.aborted).toBe(true)
  },
)

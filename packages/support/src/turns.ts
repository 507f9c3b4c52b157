const TURN_MS = 10

/** Not a timer, which a background tab delays by a second. */
function afterMessage(callback: () => void): void {
  const { port1, port2 } = new MessageChannel()
  port1.onmessage = (): void => {
    port1.close()
    callback()
  }
  port2.postMessage(0)
}

function nextTask(): Promise<void> {
  // Node has messages too, but the first one loads the whole of `fetch`, which takes 40 ms.
  const { setImmediate } = globalThis as { setImmediate?(callback: () => void): unknown }
  const schedule = setImmediate ?? (typeof MessageChannel === 'undefined' ? setTimeout : afterMessage)
  return new Promise((resolve) => schedule(() => resolve()))
}

/**
 * Returns a function to await often in a long job. Every few milliseconds it lets the event loop run, without which
 * a timer or an event could never abort work whose input is all in memory.
 */
export function createTurnTaker(turnMs: number = TURN_MS): () => Promise<void> | undefined {
  let lastTurn = Date.now()
  return (): Promise<void> | undefined => {
    if (Date.now() - lastTurn < turnMs) return undefined
    return nextTask().then(() => {
      lastTurn = Date.now()
    })
  }
}

/** `concatenate` for hundreds of megabytes: the event loop may run between two parts. */
export async function concatenateInTurns(parts: readonly Uint8Array[]): Promise<Uint8Array<ArrayBuffer>> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0))
  const takeTurn = createTurnTaker()
  let at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
    await takeTurn()
  }
  return whole
}

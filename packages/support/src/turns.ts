const TURN_MS = 20

function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel === 'undefined') {
      setTimeout(resolve)
      return
    }
    // Not a timer, which a background tab delays by a second.
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = (): void => {
      port1.close()
      resolve()
    }
    port2.postMessage(0)
  })
}

/**
 * Returns a function to await often in a long job. Every few milliseconds it lets the event loop run, without which
 * a timer or an event could never abort work whose input is all in memory.
 */
export function createTurnTaker(): () => Promise<void> | undefined {
  let lastTurn = Date.now()
  return (): Promise<void> | undefined => {
    if (Date.now() - lastTurn < TURN_MS) return undefined
    return nextTask().then(() => {
      lastTurn = Date.now()
    })
  }
}

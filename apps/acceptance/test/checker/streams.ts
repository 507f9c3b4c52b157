/** A stream of bytes or of text, in pieces that line up with no block. */
export function streamOf(whole) {
  return new ReadableStream({
    start(controller) {
      for (let at = 0; at < whole.length; at += 1009) controller.enqueue(whole.slice(at, at + 1009))
      controller.close()
    },
  })
}

/** A stream that keeps what it is given in `chunks`. */
export function collector() {
  const chunks = []
  return { chunks, writable: new WritableStream({ write: (chunk) => void chunks.push(chunk) }) }
}

/** The chunks that `transform` makes of `whole`. */
export async function through(transform, whole) {
  const { chunks, writable } = collector()
  await streamOf(whole).pipeThrough(transform).pipeTo(writable)
  return chunks
}

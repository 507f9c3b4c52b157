/** Where a step of a stream puts its output. */
export interface StreamOutput<Out> {
  enqueue(chunk: Out): void
}

/** The steps of a stream, as `TransformStream` takes them. To fail, a step throws. */
export interface StreamSteps<In, Out> {
  transform(chunk: In, output: StreamOutput<Out>): void | Promise<void>
  flush?(output: StreamOutput<Out>): void | Promise<void>
}

/**
 * A `TransformStream` whose reader gets everything that was enqueued before it sees an error. The platform's own
 * discards its queue when it fails, so a slow reader loses output. The writable side still fails at once.
 */
export function createDrainingStream<In, Out>(steps: StreamSteps<In, Out>): TransformStream<In, Out> {
  // The output waits here, where an error cannot discard it. The inner stream carries one signal for each chunk.
  const waiting: Out[] = []
  let signals: TransformStreamDefaultController<null>
  const output: StreamOutput<Out> = {
    enqueue(chunk: Out): void {
      signals.enqueue(null)
      waiting.push(chunk)
    },
  }
  const stream = new TransformStream<In, null>({
    start(controller: TransformStreamDefaultController<null>): void {
      signals = controller
    },
    transform: (chunk: In): void | Promise<void> => steps.transform(chunk, output),
    flush: (): void | Promise<void> => steps.flush?.(output),
  })

  const reader = stream.readable.getReader()
  const readable = new ReadableStream<Out>(
    {
      async pull(controller: ReadableStreamDefaultController<Out>): Promise<void> {
        try {
          if ((await reader.read()).done) return controller.close()
        } catch (error) {
          if (!waiting.length) throw error
        }
        controller.enqueue(waiting.shift() as Out)
      },
      // A reader that stops before it reaches an error is not told of it.
      cancel: (reason: unknown): Promise<void> => reader.cancel(reason).catch((): void => {}),
    },
    // Nothing is read ahead, so this stream's own queue is empty when it fails.
    { highWaterMark: 0 },
  )
  return Object.defineProperty(stream, 'readable', { value: readable }) as TransformStream as TransformStream<In, Out>
}

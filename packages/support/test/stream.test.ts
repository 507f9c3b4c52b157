import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { createDrainingStream } from '../src/stream.ts'

/** Passes each number on twice, and fails after doing so for 0 or at the end. */
const doubler = (failAtEnd = true) =>
  createDrainingStream({
    transform(chunk, output) {
      output.enqueue(chunk)
      output.enqueue(chunk)
      if (chunk === 0) throw new Error('zero')
    },
    flush(output) {
      output.enqueue('end')
      if (failAtEnd) throw new Error('end')
    },
  })

const readers = {
  'a slow loop': async (readable, seen) => {
    for await (const chunk of readable) seen.push(await sleep(2, chunk))
  },
  'a slow sink': (readable, seen) =>
    readable.pipeTo(new WritableStream({ write: async (chunk) => void seen.push(await sleep(2, chunk)) })),
  'a further stream': (readable, seen) => readers['a slow loop'](readable.pipeThrough(new TransformStream()), seen),
}

test.each(Object.keys(readers))('gives %s all output before an error', async (name) => {
  for (const [input, expected, message] of [
    [[1, 0, 2], [1, 1, 0, 0], 'zero'],
    [[1, 2], [1, 1, 2, 2, 'end'], 'end'],
  ]) {
    const seen = []
    await expect(readers[name](ReadableStream.from(input).pipeThrough(doubler()), seen)).rejects.toThrow(message)
    expect(seen).toEqual(expected)
  }
})

test('is a TransformStream that closes', async () => {
  const stream = doubler(false)
  expect(stream).toBeInstanceOf(TransformStream)
  const seen = []
  await readers['a slow loop'](ReadableStream.from([1]).pipeThrough(stream), seen)
  expect(seen).toEqual([1, 1, 'end'])
})

test('fails the writer without waiting for the reader', async () => {
  const { readable, writable } = doubler()
  await expect(writable.close()).rejects.toThrow('end')
  expect(await readable.getReader().read()).toEqual({ done: false, value: 'end' })
})

test('keeps back-pressure, and cancels its source', async () => {
  let pulls = 0
  let cancel = (_reason) => {}
  const cancelled = new Promise((resolve) => {
    cancel = resolve
  })
  const source = new ReadableStream({ pull: (controller) => controller.enqueue(++pulls), cancel })
  const reader = source.pipeThrough(doubler()).getReader()
  await reader.read()
  await sleep(5)
  expect(pulls).toBeLessThan(5)
  await reader.cancel('enough')
  expect(await cancelled).toBeDefined()
})

// The jobs that read shares, in either format.
import { checkLength } from '@x/guards'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { Job, Steps } from '../streaming/job.ts'
import { createFileWriter } from './file-writer.ts'
import type { ByteRange, JoinReport, ShareSet } from './results.ts'
import { restoreBlocks } from './stripe.ts'
import type { OpenSet } from './stripe-reader.ts'

function* joinSteps(opening: ReturnType<OpenSet>, file: ByteSink | undefined, salvage: boolean): Steps<JoinReport> {
  const reader = yield* opening
  if ('ok' in reader) return reader
  const writer = file && createFileWriter(file, reader.set)
  file?.expect?.(reader.likelyLength())
  let length = 0
  for (let number = 0; ; number++) {
    const offset = number * reader.stripeBytes
    const stripe = yield* reader.read(number)
    reader.report.addStripe(stripe)
    if (stripe.fault && writer && !salvage) return reader.report.finish(length)
    if (stripe.length !== undefined) {
      writer?.write(stripe, offset, stripe.length)
      length = offset + stripe.length
    }
    if (stripe.last) {
      const report = reader.report.finish(length)
      if (report.ok || !writer) return report
      const endKnown = stripe.length !== undefined && stripe.fault !== 'inconsistent'
      return { ...report, salvaged: { length, lost: writer.lost, endKnown } }
    }
    yield offset + reader.stripeBytes
  }
}

/** Writes the file to its one output. With no output, or with `salvage`, it reads on past a lost stripe. */
export function joinJob(open: OpenSet, set: ShareSet | undefined, salvage: boolean): Job<JoinReport> {
  return (inputs, [file]): Steps<JoinReport> => joinSteps(open(inputs, set), file, salvage)
}

/** Writes one range of the file to its one output, reading only the stripes that hold it. Its inputs must have sizes. */
export function rangeJob(open: OpenSet, set: ShareSet | undefined, range: ByteRange): Job<JoinReport> {
  return function* (inputs: ByteInput[], [file]: ByteSink[]): Steps<JoinReport> {
    const reader = yield* open(inputs, set)
    if ('ok' in reader) return reader
    const { stripeBytes, report } = reader
    const end = range.offset + range.length
    const first = Math.floor(range.offset / stripeBytes)
    const writer = createFileWriter(file, reader.set, range.offset, end)

    // A stripe past the end looks just like a lost one, so the stripe that should be the last is asked first.
    const sizes = inputs.flatMap(({ size }) => size || []).sort((a, b) => a - b)
    const likelyLast = reader.lastStripeOf(sizes[sizes.length >> 1])
    if (likelyLast < first) {
      const { last, length, fault } = yield* reader.read(likelyLast, () => false)
      if (last && length !== undefined && fault !== 'inconsistent') return report.finish(0)
    }

    let done = 0
    for (let number = first; done < range.length; number++) {
      const offset = number * stripeBytes
      const stripe = yield* reader.read(
        number,
        (at, length) => offset + at < end && range.offset < offset + at + length,
      )
      if (stripe.length !== undefined) writer.write(stripe, offset, stripe.length)
      // The rest of a stripe may be lost without harm to the range.
      const isLost = stripe.length === undefined || writer.lost.length > 0 || stripe.fault === 'inconsistent'
      report.addStripe(isLost ? stripe : { ...stripe, fault: undefined })
      if (isLost) break
      done = Math.max(0, Math.min(end, offset + (stripe.length ?? 0)) - range.offset)
      if (stripe.last) break
      yield done
    }
    return report.finish(done)
  }
}

/** Writes share `indices[i]` of a set of `total` shares to output i, with the bytes that `split` gave it. */
export function repairJob(open: OpenSet, set: ShareSet | undefined, indices: number[], total: number): Job<JoinReport> {
  return function* (inputs: ByteInput[], shares: ByteSink[]): Steps<JoinReport> {
    const reader = yield* open(inputs, set)
    if ('ok' in reader) return reader
    const { dataShards, parityShards } = reader.set
    checkLength(
      'writables',
      { length: total },
      dataShards + parityShards,
      undefined,
      'give null for each share to leave out',
    )
    reader.writeHeaders(shares, indices)
    for (let number = 0; ; number++) {
      const stripe = yield* reader.read(number)
      reader.report.addStripe(stripe)
      if (stripe.fault) return reader.report.finish(0)
      reader.writeBlocks(shares, indices, restoreBlocks(reader.set, stripe.blocks, indices, stripe.loan), stripe)
      const done = number * reader.stripeBytes + (stripe.length ?? 0)
      if (stripe.last) return reader.report.finish(done)
      yield done
    }
  }
}

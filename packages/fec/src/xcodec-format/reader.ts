import { addFlaw, chooseSet, createReportBuilder, startReports, withoutSet } from '../shares/report.ts'
import type { JoinRefusal, ShareSet } from '../shares/results.ts'
import type { Stripe } from '../shares/stripe.ts'
import { typicalShare } from '../shares/stripe.ts'
import type { StripeReader } from '../shares/stripe-reader.ts'
import type { ByteInput } from '../streaming/byte-input.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { Steps } from '../streaming/job.ts'
import { readHeaders } from './headers.ts'
import { checkSet, cutRecord, HEADER_BYTES, keyOf, RECORD_OVERHEAD, sealsOf } from './layout.ts'
import { readStripe } from './read-stripe.ts'
import { createRecordReader } from './record-reader.ts'
import { writeRecords } from './stripe-records.ts'

/** Opens shares of the xcodec format. A file whose header is beyond repair is still searched for records. */
export function* openSet(inputs: ByteInput[], wanted?: ShareSet): Steps<StripeReader | JoinRefusal> {
  const expected = wanted && checkSet(wanted)
  const headers = yield* readHeaders(inputs, expected)
  const chosen = expected ? { set: expected } : chooseSet(headers)
  if (typeof chosen === 'string') return withoutSet(chosen, inputs, headers)
  const { set } = chosen
  const reports = startReports(headers, keyOf(set))
  const members = [...inputs.keys()].filter((i) => inputs[i].size && /^(good|unreadable)$/.test(reports[i].status))
  const seals = sealsOf(set)
  const recordBytes = set.blockSize + RECORD_OVERHEAD
  const layout = {
    set,
    seals,
    recordBytes,
    longestShare: members.reduce((most, i) => Math.max(most, inputs[i].size), 0),
  }
  const readers = members.map((i) => {
    if (Object(headers[i]).rebuilt) addFlaw(reports[i], 'headerRebuilt')
    return createRecordReader(inputs[i], layout, reports[i])
  })
  const stripeBytes = set.dataShards * set.blockSize
  const lastStripeOf = (shareSize: number): number =>
    Math.max(0, Math.ceil((shareSize - HEADER_BYTES) / recordBytes) - 1)

  return {
    set,
    report: createReportBuilder(set, inputs, reports),
    stripeBytes,
    lastStripeOf,
    likelyLength(): number {
      const share = typicalShare(
        members.map((i) => inputs[i]),
        set,
      )
      if (!share) return 0
      const last = lastStripeOf(share.size)
      const record = cutRecord(share.view(HEADER_BYTES + last * recordBytes, recordBytes), set)
      return last * stripeBytes + (typeof record === 'string' ? 0 : record.stripeLength)
    },
    read: (number, isWanted): Steps<Stripe> => readStripe(readers, layout, number, isWanted),
    writeHeaders(shares: ByteSink[], indices: readonly number[]): void {
      sealsOf(set, (header, index) => shares[indices.indexOf(index)]?.write(header))
    },
    writeBlocks(shares, indices, window, { number, length = 0 }): void {
      writeRecords(shares, indices, window, length, { stripe: number, seals })
    },
  }
}

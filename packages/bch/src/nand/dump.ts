import { checkBytes, checkInteger, rejectArgument } from '@x/guards'
import { createDrainingStream, type StreamOutput } from '@x/support/stream'
import { readCallOptions } from '../call-options.ts'
import type { NandLayout } from './layout.ts'
import { createPageCoder, type Tally } from './page.ts'

/** How to correct a dump. */
export interface NandDumpOptions {
  /** Rejects a step with more errors than this, 0 to `t`, which makes a wrong correction less likely. Default `t`. */
  maxErrors?: number
}

/** The data of some raw pages, and what was found in each step. Steps are numbered through the whole dump. */
export type NandDumpResult = {
  /** The pages' data, without spare areas. A lost step's bytes are as they were read, and an erased step's are 0xff. */
  data: Uint8Array<ArrayBuffer>
  /** The number of the first step here. It is 0 except in the later results of a stream. */
  firstStep: number
  /** The flipped bits that were corrected in each step from `firstStep` on, or null for a lost step. */
  counts: (number | null)[]
  /** The steps that are erased. */
  erased: number[]
  /** The steps that have too many errors to correct. `ok` is true if there are none. */
  lost: number[]
} & ({ ok: true } | { ok: false; reason: 'too-damaged' })

/** Reads and writes raw NAND pages of one layout. Each method takes any whole number of pages. */
export interface NandCodec {
  /** The size of a raw page, with its spare area. */
  readonly rawPageBytes: number
  /** The bytes of data in a page. */
  readonly dataBytes: number
  /** Step s lies in page `Math.floor(s / stepsPerPage)`. */
  readonly stepsPerPage: number
  /** Returns raw pages that hold `data`. Spare bytes are 0xff but for `zeros`, and a page of only 0xff stays erased. Changes nothing. */
  encode(data: Uint8Array): Uint8Array<ArrayBuffer>
  /** Returns the corrected data of a raw page or a whole dump. A lost step does not stop the others. Changes nothing. */
  decode(raw: Uint8Array, options?: NandDumpOptions): NandDumpResult
  /** As `decode`, and also corrects `raw` itself, with its protected spare bytes and ECC. Lost steps stay as they are. */
  decodeInPlace(raw: Uint8Array, options?: NandDumpOptions): NandDumpResult
  /**
   * As `decode`, for a dump of any size in chunks of any size. It gives one result for each chunk that completes a page.
   * If the dump ends inside a page, the stream fails with a `RangeError` after the last whole page.
   */
  decodeStream(options?: NandDumpOptions): TransformStream<Uint8Array, NandDumpResult>
}

/** Some raw pages, and how to correct them. */
interface Batch {
  pages: number
  pageAt(index: number): Uint8Array
  firstStep: number
  maxErrors: number | undefined
  inPlace: boolean
}

function countPages(name: string, bytes: Uint8Array, pageBytes: number): number {
  checkBytes(name, bytes)
  if (bytes.length % pageBytes) {
    rejectArgument(RangeError, `${name}.length`, `a whole number of pages of ${pageBytes} bytes`, bytes.length)
  }
  return bytes.length / pageBytes
}

/**
 * Creates a codec for raw NAND dumps, in which each page is followed by its spare (OOB) area. It does not undo
 * scrambling or skip bad blocks.
 *
 * @param layout The sizes of a page, its code, and where each step lies. `nandLayouts` has those of common controllers.
 * @throws `RangeError` if parts of the layout overlap, lie beyond the page or do not fit the code, and `TypeError` if
 * one is missing.
 * @example
 * ```ts
 * import { createNandCodec, nandLayouts } from '@x/bch'
 *
 * const codec = createNandCodec(nandLayouts.omap({ pageBytes: 2048, spareBytes: 64, t: 8 }))
 * const raw = codec.encode(new Uint8Array(2048).fill(42))
 * raw[600] ^= 0b101
 * const { data, counts } = codec.decode(raw)
 * counts // => [0, 2, 0, 0]
 * data[600] // => 42
 * ```
 */
export function createNandCodec(layout: NandLayout): NandCodec {
  const coder = createPageCoder(layout)
  const { rawBytes, dataBytes, page } = coder
  const stepsPerPage = layout.steps.length

  function readMaxErrors(options: NandDumpOptions | undefined, usage: string): number | undefined {
    const { maxErrors } = readCallOptions(options, usage)
    if (maxErrors !== undefined) checkInteger('maxErrors', maxErrors, 0, coder.t)
    return maxErrors
  }

  function decodeBatch({ pages, pageAt, firstStep, maxErrors, inPlace }: Batch): NandDumpResult {
    const data = new Uint8Array(pages * dataBytes)
    const tally: Tally = { firstStep, counts: [], erased: [], lost: [] }
    for (let index = 0; index < pages; index++) {
      const raw = pageAt(index)
      page.set(raw)
      coder.correct(tally, maxErrors)
      if (inPlace) raw.set(page)
      coder.extract(data, index * dataBytes)
    }
    return tally.lost.length ? { ok: false, reason: 'too-damaged', data, ...tally } : { ok: true, data, ...tally }
  }

  function decodeWhole(raw: Uint8Array, maxErrors: number | undefined, inPlace: boolean): NandDumpResult {
    const pages = countPages('raw', raw, rawBytes)
    const pageAt = (index: number): Uint8Array => raw.subarray(index * rawBytes, (index + 1) * rawBytes)
    return decodeBatch({ pages, pageAt, firstStep: 0, maxErrors, inPlace })
  }

  function decodeStream(options?: NandDumpOptions): TransformStream<Uint8Array, NandDumpResult> {
    const maxErrors = readMaxErrors(options, 'decodeStream({ maxErrors })')
    // The start of a page that earlier chunks left incomplete.
    const pending = new Uint8Array(rawBytes)
    let pendingBytes = 0
    let pagesDone = 0
    return createDrainingStream({
      transform(chunk: Uint8Array, output: StreamOutput<NandDumpResult>): void {
        checkBytes('chunk', chunk)
        const missing = rawBytes - pendingBytes
        const pages = Math.floor((pendingBytes + chunk.length) / rawBytes)
        pending.set(chunk.subarray(0, missing), pendingBytes)
        pendingBytes = (pendingBytes + chunk.length) % rawBytes
        if (!pages) return
        const pageAt = (index: number): Uint8Array =>
          index ? chunk.subarray(missing + (index - 1) * rawBytes, missing + index * rawBytes) : pending
        output.enqueue(decodeBatch({ pages, pageAt, firstStep: pagesDone * stepsPerPage, maxErrors, inPlace: false }))
        pending.set(chunk.subarray(chunk.length - pendingBytes))
        pagesDone += pages
      },
      flush(): void {
        if (!pendingBytes) return
        throw new RangeError(`the dump ends ${pendingBytes} bytes into page ${pagesDone}; a page has ${rawBytes} bytes`)
      },
    })
  }

  return Object.freeze({
    rawPageBytes: rawBytes,
    dataBytes,
    stepsPerPage,
    encode(data: Uint8Array): Uint8Array<ArrayBuffer> {
      const pages = countPages('data', data, dataBytes)
      const raw = new Uint8Array(pages * rawBytes)
      for (let index = 0; index < pages; index++) {
        coder.encode(data, index * dataBytes)
        raw.set(page, index * rawBytes)
      }
      return raw
    },
    decode: (raw: Uint8Array, options?: NandDumpOptions): NandDumpResult =>
      decodeWhole(raw, readMaxErrors(options, 'decode(raw, { maxErrors })'), false),
    decodeInPlace: (raw: Uint8Array, options?: NandDumpOptions): NandDumpResult =>
      decodeWhole(raw, readMaxErrors(options, 'decodeInPlace(raw, { maxErrors })'), true),
    decodeStream,
  })
}

import { checkBytes, checkLength, checkObject } from '@x/guards'
import { blockSymbolsOf, bytesIn } from '../bits/block-sizes.ts'
import { createEncoding, type Encoding, safeFromOutput, type WholeBlockDecoder } from '../codec/encoding.ts'
import { checkedDecodeTable } from '../define/check-encoding.ts'
import { oneLineEngineOf, rulesOf } from '../define/define-encoding.ts'
import { wrapOf } from '../define/spec.ts'
import { checkText, type EncodedText } from '../memory/ascii.ts'
import { withWrap } from '../write/wrap.ts'
import { getKernel, type Kernel } from './kernel.ts'
import { breakLinesFast } from './lines.ts'
import { createBulkReader, createSimdReader } from './reader.ts'
import { createSimdWriter } from './writer.ts'

/** What `accelerate` returns. It has `decodeBlocksInto` only if its `engine` is `'simd'`. */
export interface AcceleratedEncoding extends Encoding, Partial<WholeBlockDecoder> {
  /** `'plain'` where WebAssembly SIMD is missing or forbidden, and for alphabets of fewer than 16 symbols. */
  readonly engine: 'simd' | 'plain'
}

const accelerated = /* @__PURE__ */ new WeakMap<Encoding, AcceleratedEncoding>()

/** The methods for strings of an encoding that has the platform's codec. It takes them only without line breaks. */
function platformMethodsOf(encoding: Encoding, fast: Encoding): Partial<Encoding> {
  if (!encoding.usesPlatformCodec?.() || wrapOf(encoding.spec)) return {}
  if (encoding.spec.ignore) return { encode: encoding.encode }
  return {
    encode: encoding.encode,
    decode: (...args: [EncodedText]): Uint8Array<ArrayBuffer> =>
      (typeof args[0] === 'string' ? encoding : fast).decode(...args),
  }
}

function withKernel(kernel: Kernel, encoding: Encoding): AcceleratedEncoding {
  const { spec, isCanonical, bitsPerSymbol: bits } = encoding
  const table = checkedDecodeTable(spec)
  const plain = oneLineEngineOf(spec, table)
  const readBulk = createBulkReader(kernel, spec, table)
  const oneLine = {
    ...plain,
    writer: createSimdWriter(kernel, spec, plain),
    reader: createSimdReader(readBulk, plain.reader, rulesOf(spec, table)),
  }
  const wrap = wrapOf(spec)
  const fast = createEncoding(wrap ? withWrap(oneLine, wrap, breakLinesFast) : oneLine, spec, isCanonical)
  return {
    ...fast,
    ...platformMethodsOf(encoding, fast),
    engine: 'simd',
    decodeBlocksInto(text: EncodedText, out: Uint8Array): { read: number; written: number } {
      checkText(text)
      checkBytes('out', out)
      checkLength('out', out, bytesIn(text.length - (text.length % blockSymbolsOf(bits)), bits), Infinity)
      return readBulk(safeFromOutput(text, out), out)
    },
  }
}

/**
 * Returns a faster version of an encoding with 16, 32 or 64 symbols, which runs on WebAssembly SIMD. Its results and
 * errors are the same, and the streams take it too. Where WebAssembly is missing or forbidden, and for smaller
 * alphabets, it uses the methods of `encoding` as they are.
 *
 * @param encoding A preset, or a result of `defineEncoding`. It is not changed. The new encoding follows its `spec`.
 * @throws `TypeError` for a codec whose symbols do not hold a whole number of bits, such as base58.
 * @example
 * ```ts
 * import { hex } from '@x/radix'
 * import { accelerate } from '@x/radix/simd'
 *
 * const fastHex = accelerate(hex)
 * fastHex.engine // => 'simd'
 * fastHex.encode(new Uint8Array(1000).fill(171)).slice(0, 6) // => 'ababab'
 * ```
 */
export function accelerate(encoding: Encoding): AcceleratedEncoding {
  checkObject('encoding', encoding)
  if (!encoding.bitsPerSymbol) {
    throw new TypeError('accelerate takes an Encoding such as hex, base32 or base64; use this codec as it is')
  }
  let result = accelerated.get(encoding)
  if (!result) {
    const kernel = encoding.bitsPerSymbol >= 4 && getKernel()
    result = Object.freeze(kernel ? withKernel(kernel, encoding) : { ...encoding, engine: 'plain' as const })
    accelerated.set(encoding, result)
  }
  return result
}

import { buildFieldTables } from '@x/galois'
import { checkInteger, rejectArgument } from '@x/guards'

/** CCSDS RS(255,223) in the dual basis, as sent on space links. */
export const ccsds223 = {
  symbolBits: 8,
  polynomial: 0x187,
  firstRoot: 112,
  rootStep: 11,
  parity: 32,
  dualBasis: true,
} as const

/** CCSDS RS(255,239) in the dual basis. */
export const ccsds239 = {
  symbolBits: 8,
  polynomial: 0x187,
  firstRoot: 120,
  rootStep: 11,
  parity: 16,
  dualBasis: true,
} as const

/** CCSDS RS(255,223) in the conventional basis, as libfec's `encode_rs_8` writes it. */
export const ccsds223Conventional = {
  symbolBits: 8,
  polynomial: 0x187,
  firstRoot: 112,
  rootStep: 11,
  parity: 32,
} as const

/** CCSDS RS(255,239) in the conventional basis. */
export const ccsds239Conventional = {
  symbolBits: 8,
  polynomial: 0x187,
  firstRoot: 120,
  rootStep: 11,
  parity: 16,
} as const

/** DVB's RS(204,188). Give it packets of 188 bytes, or pass `blockLength: 204` to `encodeBlocks` and `decodeBlocks`. */
export const dvb = { symbolBits: 8, polynomial: 0x11d, firstRoot: 0, rootStep: 1, parity: 16 } as const

/** One block of a QR code. Add `parity`. It does not split a barcode's data into blocks, or interleave them. */
export const qr = { symbolBits: 8, polynomial: 0x11d, firstRoot: 0, rootStep: 1 } as const

/** One block of a Data Matrix symbol. Add `parity`. */
export const dataMatrix = { symbolBits: 8, polynomial: 0x12d, firstRoot: 1, rootStep: 1 } as const

/** Aztec's mode message. Add `parity`, which is 5 for a compact symbol, 6 for a full one. */
export const aztecMode = { symbolBits: 4, polynomial: 0x13, firstRoot: 1, rootStep: 1 } as const

/** Aztec's 6-bit words. Add `parity`. */
export const aztec6 = { symbolBits: 6, polynomial: 0x43, firstRoot: 1, rootStep: 1 } as const

/** Aztec's 8-bit words. Add `parity`. */
export const aztec8 = { symbolBits: 8, polynomial: 0x12d, firstRoot: 1, rootStep: 1 } as const

/** Aztec's 10-bit words. Add `parity`. */
export const aztec10 = { symbolBits: 10, polynomial: 0x409, firstRoot: 1, rootStep: 1 } as const

/** Aztec's 12-bit words. Add `parity`. */
export const aztec12 = { symbolBits: 12, polynomial: 0x1069, firstRoot: 1, rootStep: 1 } as const

/** The defaults of Python's reedsolo, `RSCodec()`. With another `c_exp`, its polynomial can differ from ours. */
export const reedsolo = { symbolBits: 8, polynomial: 0x11d, firstRoot: 0, rootStep: 1, parity: 10 } as const

/**
 * The options of ezpwd's `RS<N, PAYLOAD>`. Add `parity`, which is N − PAYLOAD.
 *
 * @param symbolBits The number of bits in a symbol, from 2 to 16, where N is 2^symbolBits − 1.
 * @throws `RangeError` if `symbolBits` is out of range, and `TypeError` if it is called with N and PAYLOAD.
 * @example
 * ```ts
 * import { createReedSolomon, ezpwd } from '@x/reed-solomon'
 *
 * const rs = createReedSolomon({ ...ezpwd(8), parity: 255 - 239 })
 * rs.encode(new Uint8Array(239)).length // => 255
 * ```
 */
export function ezpwd<Bits extends number>(
  symbolBits: Bits,
): { symbolBits: Bits; polynomial: number; firstRoot: 1; rootStep: 1 }
export function ezpwd(symbolBits: number, ...extra: unknown[]): object {
  // An N of 3, 7 or 15 would pass for a number of bits. `list.map(ezpwd)` has two extra arguments, and is allowed.
  if (extra.length === 1 && Number(extra[0]) > 0 && Number.isInteger(Math.log2(symbolBits + 1))) {
    const advice = 'for RS<N, PAYLOAD>, call createReedSolomon({ ...ezpwd(symbolBits), parity: N - PAYLOAD })'
    rejectArgument(TypeError, 'the last argument', 'left out', extra[0], advice)
  }
  checkInteger('symbolBits', symbolBits, 2, 16)
  return { symbolBits, polynomial: buildFieldTables(symbolBits).polynomial, firstRoot: 1, rootStep: 1 }
}

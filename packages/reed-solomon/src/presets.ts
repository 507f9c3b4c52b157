import { createFieldTables } from '@x/galois'
import { checkInteger } from '@x/guards'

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

/** CCSDS RS(255,223) in the conventional basis: libfec's `encode_rs_8`. */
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

/** DVB's RS(204,188). The length is not enforced: give it packets of 188 bytes. */
export const dvb = { symbolBits: 8, polynomial: 0x11d, firstRoot: 0, rootStep: 1, parity: 16 } as const

/** One block of a QR code; add `parity`. Splitting and interleaving are the barcode's business. */
export const qr = { symbolBits: 8, polynomial: 0x11d, firstRoot: 0, rootStep: 1 } as const

/** One block of a Data Matrix symbol; add `parity`. */
export const dataMatrix = { symbolBits: 8, polynomial: 0x12d, firstRoot: 1, rootStep: 1 } as const

/** Aztec's mode message; add `parity`: 5 for a compact symbol, 6 for a full one. */
export const aztecMode = { symbolBits: 4, polynomial: 0x13, firstRoot: 1, rootStep: 1 } as const

/** Aztec's 6-bit words; add `parity`. */
export const aztec6 = { symbolBits: 6, polynomial: 0x43, firstRoot: 1, rootStep: 1 } as const

/** Aztec's 8-bit words; add `parity`. */
export const aztec8 = { symbolBits: 8, polynomial: 0x12d, firstRoot: 1, rootStep: 1 } as const

/** Aztec's 10-bit words; add `parity`. */
export const aztec10 = { symbolBits: 10, polynomial: 0x409, firstRoot: 1, rootStep: 1 } as const

/** Aztec's 12-bit words; add `parity`. */
export const aztec12 = { symbolBits: 12, polynomial: 0x1069, firstRoot: 1, rootStep: 1 } as const

/** The defaults of Python's reedsolo, `RSCodec()`. */
export const reedsolo = { symbolBits: 8, polynomial: 0x11d, firstRoot: 0, rootStep: 1, parity: 10 } as const

/** ezpwd's `RS<N, PAYLOAD>`, where N is 2^symbolBits − 1; add `parity`, which is N − PAYLOAD. */
export function ezpwd<Bits extends number>(
  symbolBits: Bits,
): { symbolBits: Bits; polynomial: number; firstRoot: 1; rootStep: 1 } {
  checkInteger('symbolBits', symbolBits, 2, 16)
  return { symbolBits, polynomial: createFieldTables({ bits: symbolBits }).polynomial, firstRoot: 1, rootStep: 1 }
}

// The BCH codes of some standards, as options for `createBch` and `createWordBch`.

/** A POCSAG pager word (ITU-R M.584). An even parity bit follows these 31 bits, so decode `word >>> 1`. */
export const pocsag = { n: 31, k: 21, t: 2, polynomial: 0x25 } as const

/** The network identifier (NID) of P25 radio (TIA-102.BAAA), without its last bit. */
export const p25 = { n: 63, k: 16, t: 11, polynomial: 0x43 } as const

/** The format information of a QR code (ISO/IEC 18004). The symbol holds the word XOR 0x5412. */
export const qrFormat = { n: 15, k: 5, t: 3, polynomial: 0x13 } as const

/** COSPAS-SARSAT distress beacons: both protected fields of the first generation, and the second generation's message. */
export const cospasSarsat = {
  bch1: { n: 82, k: 61, t: 3, polynomial: 0x89 },
  bch2: { n: 38, k: 26, t: 2, polynomial: 0x43 },
  secondGeneration: { n: 250, k: 202, t: 6, polynomial: 0x11d },
} as const

/** The outer code of DVB-S2 (ETSI EN 302 307), by frame size and code rate: `dvbS2.normal['3/4']`. */
export const dvbS2 = {
  short: {
    '1/4': { n: 3240, k: 3072, t: 12, polynomial: 0x402b },
    '1/3': { n: 5400, k: 5232, t: 12, polynomial: 0x402b },
    '2/5': { n: 6480, k: 6312, t: 12, polynomial: 0x402b },
    '1/2': { n: 7200, k: 7032, t: 12, polynomial: 0x402b },
    '3/5': { n: 9720, k: 9552, t: 12, polynomial: 0x402b },
    '2/3': { n: 10800, k: 10632, t: 12, polynomial: 0x402b },
    '3/4': { n: 11880, k: 11712, t: 12, polynomial: 0x402b },
    '4/5': { n: 12600, k: 12432, t: 12, polynomial: 0x402b },
    '5/6': { n: 13320, k: 13152, t: 12, polynomial: 0x402b },
    '8/9': { n: 14400, k: 14232, t: 12, polynomial: 0x402b },
  },
  normal: {
    '1/4': { n: 16200, k: 16008, t: 12, polynomial: 0x1002d },
    '1/3': { n: 21600, k: 21408, t: 12, polynomial: 0x1002d },
    '2/5': { n: 25920, k: 25728, t: 12, polynomial: 0x1002d },
    '1/2': { n: 32400, k: 32208, t: 12, polynomial: 0x1002d },
    '3/5': { n: 38880, k: 38688, t: 12, polynomial: 0x1002d },
    '2/3': { n: 43200, k: 43040, t: 10, polynomial: 0x1002d },
    '3/4': { n: 48600, k: 48408, t: 12, polynomial: 0x1002d },
    '4/5': { n: 51840, k: 51648, t: 12, polynomial: 0x1002d },
    '5/6': { n: 54000, k: 53840, t: 10, polynomial: 0x1002d },
    '8/9': { n: 57600, k: 57472, t: 8, polynomial: 0x1002d },
    '9/10': { n: 58320, k: 58192, t: 8, polynomial: 0x1002d },
  },
} as const

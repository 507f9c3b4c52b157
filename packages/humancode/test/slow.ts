// The formats by brute force: every codeword of a small code is listed, and a text is held against each.

export const ZBASE32 = 'ybndrfg8ejkmcpqxot1uwisza345h769'
export const EZPWD = '0123456789ABCDEFGHJKLMNPQRTUVWXY'
const RSPWD = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+.'
const POLYNOMIALS = { 32: 0x25, 64: 0x43, 1024: 0x409 }

function multiply(size, a, b) {
  let product = 0
  for (let bit = size >> 1; bit; bit >>= 1) {
    product = (product << 1) ^ (product & (size >> 1) ? POLYNOMIALS[size] : 0) ^ (b & bit ? a : 0)
  }
  return product
}

/** `data` and the remainder of dividing it, shifted, by the product of (x + 2^i) for `parity` i from `firstRoot`. */
export function codewordOf(data, { size, parity, firstRoot }) {
  let generator = [1]
  for (let i = 0, root = 1 << firstRoot; i < parity; i++, root = multiply(size, root, 2)) {
    const before = generator
    generator = [...before, 0].map((term, j) => term ^ multiply(size, before[j - 1] ?? 0, root))
  }
  const rest = [...data, ...Array(parity).fill(0)]
  for (let i = 0; i < data.length; i++) {
    const lead = rest[i]
    for (const [j, term] of generator.entries()) rest[i + j] ^= multiply(size, lead, term)
  }
  return [...data, ...rest.slice(data.length)]
}

const listed = new Map()

/** Every codeword of `count` data symbols. */
export function codewordsOf(count, code) {
  const key = JSON.stringify([count, code])
  const digitsOf = (value) =>
    Array.from({ length: count }, (_, i) => Math.floor(value / code.size ** (count - 1 - i)) % code.size)
  if (!listed.has(key)) {
    listed.set(
      key,
      Array.from({ length: code.size ** count }, (_, value) => codewordOf(digitsOf(value), code)),
    )
  }
  return listed.get(key)
}

/** The codeword within the bound of `symbols`, where -1 is an erasure. */
function nearest(symbols, code) {
  for (const word of codewordsOf(symbols.length - code.parity, code)) {
    const used = symbols.reduce((sum, symbol, i) => sum + (symbol < 0 ? 1 : symbol === word[i] ? 0 : 2), 0)
    if (used <= code.parity) return { word, used, confidence: 100 - Math.floor((used * 100) / code.parity) }
  }
  return undefined
}

const symbolsOf = (text, alphabet) => [...text].map((character) => alphabet.indexOf(character))
const filled = (symbols, length) => [...symbols, ...Array(Math.max(0, length - symbols.length)).fill(-1)]
const startsWith = (word, symbols) => symbols.every((symbol, i) => symbol === word[i])

/** `word` in `alphabet`. */
export const spelt = (word, alphabet) => word.map((symbol) => alphabet[symbol]).join('')

/** libhumancode's reading of raw lower-case text of the right length, kept within the bound. */
export function slowHumanCode(text, { bits, ecc }) {
  const last = Math.ceil(bits / 5) - 1
  const hasFill = (word) => word[last] % 2 ** (5 * last + 5 - bits) > 0
  const symbols = symbolsOf(text, ZBASE32)
  if (hasFill(symbols)) symbols[last] = -1
  const found = nearest(symbols, { size: 32, parity: ecc, firstRoot: 0 })
  return found && !hasFill(found.word) ? { raw: spelt(found.word, ZBASE32), spare: ecc - found.used } : undefined
}

/** The one raw code that needs the least correction once a dropped or inserted character of `text` is undone. */
export function slowLengthTypo(text, shape) {
  const { bits, ecc } = shape
  const isShort = text.length < Math.ceil(bits / 5) + ecc
  const readings = Array.from({ length: text.length + Number(isShort) }, (_, at) => {
    const found = slowHumanCode(text.slice(0, at) + (isShort ? `?${text.slice(at)}` : text.slice(at + 1)), shape)
    return found && { raw: found.raw, spare: found.spare - (isShort ? 1 : 2), removed: isShort ? '' : text[at] }
  }).filter(Boolean)
  const spare = Math.max(...readings.map((reading) => reading.spare))
  const best = readings.filter((reading) => reading.spare === spare)
  const isOnly = new Set(best.map(({ raw }) => raw)).size === 1
  return ecc >= 3 && spare >= Math.min(2, ecc - 2) && isOnly && best.at(-1).removed !== '?' ? best[0].raw : undefined
}

/** The reading of an RSKEY of one byte. */
export function slowRsKey(text, parity) {
  const code = { size: 32, parity, firstRoot: 1 }
  const symbols = symbolsOf(text, EZPWD)
  const missing = 2 + parity - symbols.length
  if (missing < 0 || missing > parity) return undefined
  if (missing < Math.ceil(parity / 2)) return nearest(filled(symbols, 2 + parity), code)
  const word = codewordsOf(2, code).find((candidate) => startsWith(candidate, symbols))
  return word && { word, confidence: Math.floor(((parity - missing) * 100) / parity) }
}

/** The reading of an EZCOD of precision 2, without its separator and with no more parity than the codec's. */
export function slowEzcod(text, parity) {
  const code = { size: 32, parity, firstRoot: 1 }
  const symbols = symbolsOf(text, EZPWD)
  const given = symbols.length - 2
  const marks = symbols.filter((symbol) => symbol < 0).length
  if (marks + parity - given <= given) return nearest(filled(symbols, 2 + parity), code)
  const word = codewordsOf(2, code).find((candidate) => startsWith(candidate, symbols))
  return word && { word, confidence: given ? 34 : 0 }
}

/** The reading of an ASCII rspwd whose password has one or two bytes. */
export function slowRsPassword(text, parity) {
  const code = { size: 64, parity, firstRoot: 1 }
  let best = text.length >= 1 && text.length <= 2 ? { password: text, confidence: 0 } : undefined
  for (let missing = 0; missing < parity; missing++) {
    const length = text.length - parity + missing
    if (length < 1 || length > 2) continue
    const bytes = [...Buffer.from(text.slice(0, length))]
    const data = bytes.map((byte) => byte & 63)
    let found: { word: number[]; confidence: number } | undefined
    if (missing < Math.ceil(parity / 2)) {
      const tail = filled(symbolsOf(text.slice(length).replaceAll('_', '.'), RSPWD), parity)
      if (tail.filter((symbol) => symbol < 0).length < Math.ceil(parity / 2)) found = nearest([...data, ...tail], code)
    } else {
      const word = codewordOf(data, code)
      const matches = [...spelt(word.slice(length), RSPWD)].findIndex((symbol, i) => symbol !== text[length + i])
      if (matches) found = { word, confidence: Math.floor((matches * 100) / parity) }
    }
    if (!found || found.confidence < (best?.confidence ?? 0)) continue
    const password = String.fromCharCode(...bytes.map((byte, i) => (byte & 192) | found.word[i]))
    best = { password, confidence: found.confidence }
  }
  return best
}

/** The substitution table of each of `length` positions, step by step as the manual says. */
function tablesOf(name, length) {
  let state = 2166136261n
  for (const byte of Buffer.from(name)) state = ((state ^ BigInt(byte)) * 16777619n) % 2n ** 32n
  return Array.from({ length }, () => {
    const table = Array.from({ length: 32 }, (_, i) => i)
    for (let i = 0; i < 32; i++) {
      state = (state * 1664525n + 1013904223n) % 2n ** 32n
      const j = Number((state * BigInt(i + 1)) / 2n ** 32n)
      ;[table[i], table[j]] = [table[j], table[i]]
    }
    return table
  })
}

const nameOf = (prefix) => prefix.replaceAll('-', '').toUpperCase()

/** The first `bits` of `data` as `count` symbols, filled with zeros. */
function cut(data, bits, count) {
  const binary = Array.from(data, (byte) => byte.toString(2).padStart(8, '0')).join('')
  const groups = binary
    .slice(0, bits)
    .padEnd(5 * count, '0')
    .match(/.{5}/g)
  return groups.map((digits) => Number.parseInt(digits, 2))
}

/** A prefixed code without its prefix or hyphens, step by step as "The formats of typed codes" in the manual says. */
export function slowPrefixedCode(data, { bits, ecc, prefix }) {
  const count = Math.ceil(bits / 5)
  const tables = tablesOf(nameOf(prefix), count + ecc)
  const symbols = cut(data, bits, count)
  symbols[count - 1] +=
    symbols.slice(0, -1).reduce((sum, symbol, i) => sum + tables[i][symbol], 0) % 2 ** (5 * count - bits)
  const substituted = symbols.map((symbol, i) => tables[i][symbol])
  const parity = codewordOf(substituted, { size: 32, parity: ecc, firstRoot: 0 }).slice(count)
  return spelt([...symbols, ...parity.map((symbol, i) => tables[count + i].indexOf(symbol))], ZBASE32)
}

/** A long code without its prefix or hyphens, likewise. */
export function slowLongCode(data, { bytes, typos = 4, prefix = '' }) {
  const count = 2 * Math.ceil((8 * bytes) / 10)
  const parity = 2 * typos + 4
  const tables = tablesOf(`${nameOf(prefix)}/${bytes}/${typos}`, count + 2 * parity)
  const symbols = cut(data, 8 * bytes, count).map((symbol, i) => tables[i][symbol])
  const pairs = Array.from({ length: count / 2 }, (_, i) => 32 * symbols[2 * i] + symbols[2 * i + 1])
  const word = codewordOf(pairs, { size: 1024, parity, firstRoot: 0 }).flatMap((pair) => [pair >> 5, pair & 31])
  return spelt(
    word.map((symbol, i) => tables[i].indexOf(symbol)),
    ZBASE32,
  )
}

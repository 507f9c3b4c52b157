// MD5 (RFC 1321) of one message or of four at once, and CRC-32 by folding and slicing-by-8.
// src/simd/hashes.ts fills in the tables, and repeats these addresses.
const STATES: usize = 0
const SINES: usize = 64
/** The 16 words of the four current blocks: one vector for each word. */
const WORDS: usize = 320
const CRC_TABLES: usize = 1024
const CRC_TABLE_BYTES: usize = 1024
/** The folded bytes of a message, with zeros before them. */
const FOLDED: usize = 49152

/** The word of the block that a step reads, as an offset in bytes. */
function wordOffset(round: i32, step: usize): usize {
  return 4 * ((round === 0 ? step : round === 1 ? 5 * step + 1 : round === 2 ? 3 * step + 5 : 7 * step) & 15)
}

function step(round: i32, a: u32, b: u32, c: u32, d: u32, block: usize, i: usize, shift: u32): u32 {
  // `b` is the last to be ready, so all that does not need it is added first.
  const early = a + load<u32>(block + inline.always(wordOffset(round, i))) + load<u32>(4 * i, SINES)
  const mixed =
    round === 0 ? d ^ (b & (c ^ d)) : round === 1 ? c ^ (d & (b ^ c)) : round === 2 ? c ^ d ^ b : c ^ (b | ~d)
  return b + rotl(early + mixed, shift)
}

/** Runs the first lane of the states over the blocks from `block` to `end`. */
export function md5(block: usize, end: usize): void {
  for (; block < end; block += 64) {
    let a = load<u32>(STATES)
    let b = load<u32>(STATES + 16)
    let c = load<u32>(STATES + 32)
    let d = load<u32>(STATES + 48)
    let i: usize = 0
    for (; i < 16; i += 4) {
      a = inline.always(step(0, a, b, c, d, block, i, 7))
      d = inline.always(step(0, d, a, b, c, block, i + 1, 12))
      c = inline.always(step(0, c, d, a, b, block, i + 2, 17))
      b = inline.always(step(0, b, c, d, a, block, i + 3, 22))
    }
    for (; i < 32; i += 4) {
      a = inline.always(step(1, a, b, c, d, block, i, 5))
      d = inline.always(step(1, d, a, b, c, block, i + 1, 9))
      c = inline.always(step(1, c, d, a, b, block, i + 2, 14))
      b = inline.always(step(1, b, c, d, a, block, i + 3, 20))
    }
    for (; i < 48; i += 4) {
      a = inline.always(step(2, a, b, c, d, block, i, 4))
      d = inline.always(step(2, d, a, b, c, block, i + 1, 11))
      c = inline.always(step(2, c, d, a, b, block, i + 2, 16))
      b = inline.always(step(2, b, c, d, a, block, i + 3, 23))
    }
    for (; i < 64; i += 4) {
      a = inline.always(step(3, a, b, c, d, block, i, 6))
      d = inline.always(step(3, d, a, b, c, block, i + 1, 10))
      c = inline.always(step(3, c, d, a, b, block, i + 2, 15))
      b = inline.always(step(3, b, c, d, a, block, i + 3, 21))
    }
    store<u32>(STATES, a + load<u32>(STATES))
    store<u32>(STATES + 16, b + load<u32>(STATES + 16))
    store<u32>(STATES + 32, c + load<u32>(STATES + 32))
    store<u32>(STATES + 48, d + load<u32>(STATES + 48))
  }
}

function step4(round: i32, a: v128, b: v128, c: v128, d: v128, i: usize, shift: i32): v128 {
  const word = v128.load(4 * inline.always(wordOffset(round, i)), WORDS)
  const early = i32x4.add(a, i32x4.add(word, v128.load32_splat(4 * i, SINES)))
  let mixed: v128
  if (round === 0) mixed = v128.xor(d, v128.and(b, v128.xor(c, d)))
  else if (round === 1) mixed = v128.or(v128.and(b, d), v128.andnot(c, d))
  else if (round === 2) mixed = v128.xor(v128.xor(c, d), b)
  else mixed = v128.xor(c, v128.or(b, v128.not(d)))
  const sum = i32x4.add(early, mixed)
  return i32x4.add(b, v128.or(i32x4.shl(sum, shift), i32x4.shr_u(sum, 32 - shift)))
}

/** Stores two words of each of the four blocks, which `first` has for two of the blocks and `second` for the others. */
function storeWords(at: usize, first: v128, second: v128): void {
  v128.store(at, v128.shuffle<u64>(first, second, 0, 2), WORDS)
  v128.store(at, v128.shuffle<u64>(first, second, 1, 3), WORDS + 16)
}

function gatherWords(block0: usize, block1: usize, block2: usize, block3: usize): void {
  for (let at: usize = 0; at < 64; at += 16) {
    const a = v128.load(block0 + at)
    const b = v128.load(block1 + at)
    const c = v128.load(block2 + at)
    const d = v128.load(block3 + at)
    inline.always(storeWords(4 * at, v128.shuffle<u32>(a, b, 0, 4, 1, 5), v128.shuffle<u32>(c, d, 0, 4, 1, 5)))
    inline.always(storeWords(4 * at + 32, v128.shuffle<u32>(a, b, 2, 6, 3, 7), v128.shuffle<u32>(c, d, 2, 6, 3, 7)))
  }
}

/** `md5` for four messages of `length` bytes, one in each lane of the states. */
export function md5x4(first: usize, second: usize, third: usize, fourth: usize, length: usize): void {
  for (let at: usize = 0; at < length; at += 64) {
    gatherWords(first + at, second + at, third + at, fourth + at)
    let a = v128.load(STATES)
    let b = v128.load(STATES + 16)
    let c = v128.load(STATES + 32)
    let d = v128.load(STATES + 48)
    let i: usize = 0
    for (; i < 16; i += 4) {
      a = inline.always(step4(0, a, b, c, d, i, 7))
      d = inline.always(step4(0, d, a, b, c, i + 1, 12))
      c = inline.always(step4(0, c, d, a, b, i + 2, 17))
      b = inline.always(step4(0, b, c, d, a, i + 3, 22))
    }
    for (; i < 32; i += 4) {
      a = inline.always(step4(1, a, b, c, d, i, 5))
      d = inline.always(step4(1, d, a, b, c, i + 1, 9))
      c = inline.always(step4(1, c, d, a, b, i + 2, 14))
      b = inline.always(step4(1, b, c, d, a, i + 3, 20))
    }
    for (; i < 48; i += 4) {
      a = inline.always(step4(2, a, b, c, d, i, 4))
      d = inline.always(step4(2, d, a, b, c, i + 1, 11))
      c = inline.always(step4(2, c, d, a, b, i + 2, 16))
      b = inline.always(step4(2, b, c, d, a, i + 3, 23))
    }
    for (; i < 64; i += 4) {
      a = inline.always(step4(3, a, b, c, d, i, 6))
      d = inline.always(step4(3, d, a, b, c, i + 1, 10))
      c = inline.always(step4(3, c, d, a, b, i + 2, 15))
      b = inline.always(step4(3, b, c, d, a, i + 3, 21))
    }
    v128.store(STATES, i32x4.add(a, v128.load(STATES)))
    v128.store(STATES + 16, i32x4.add(b, v128.load(STATES + 16)))
    v128.store(STATES + 32, i32x4.add(c, v128.load(STATES + 32)))
    v128.store(STATES + 48, i32x4.add(d, v128.load(STATES + 48)))
  }
}

/** What the low byte of `bits` adds to the register when `distance` more bytes follow it. */
function crcOfByte(bits: u32, distance: usize): u32 {
  return load<u32>(4 * (bits & 255) + distance * CRC_TABLE_BYTES, CRC_TABLES)
}

function crcOfWord(word: u32, distance: usize): u32 {
  const firstHalf = crcOfByte(word, distance + 3) ^ crcOfByte(word >> 8, distance + 2)
  return firstHalf ^ (crcOfByte(word >> 16, distance + 1) ^ crcOfByte(word >> 24, distance))
}

// The CRC's polynomial divides x^300 + x^155 + x^117 + x^89 + 1, and so the 8th power of that. So a byte can be removed
// by adding it to those that come 145, 183, 211 and 300 bytes later. Russell, "Chorba: A novel CRC32 implementation".
const FOLD_REACH: usize = 304

/** The 16 bytes at `at` of a message, plus what is added to them by removing the earlier ones. */
function folded(message: usize, at: usize): v128 {
  const far = v128.xor(v128.load(at, FOLDED - 300), v128.load(at, FOLDED - 211))
  const near = v128.xor(v128.load(at, FOLDED - 183), v128.load(at, FOLDED - 145))
  return v128.xor(v128.xor(v128.load(message + at), far), near)
}

/** Removes the first `count` bytes, a multiple of 16, by changing the `FOLD_REACH` that follow them. */
function fold(message: usize, count: usize): void {
  for (let at: usize = 0; at < count; at += 16) v128.store(at, inline.always(folded(message, at)), FOLDED)
  for (let at = count; at < count + FOLD_REACH; at += 16) {
    v128.store(message + at, inline.always(folded(message, at)))
    v128.store(at, i32x4.splat(0), FOLDED)
  }
}

/** Runs a CRC register over the bytes from `at` to `end`, which may hold anything afterwards. */
export function crc(register: u32, at: usize, end: usize): u32 {
  if (end - at > 2 * FOLD_REACH) {
    const count = (end - at - FOLD_REACH) & ~15
    store<u32>(at, load<u32>(at) ^ register)
    fold(at, count)
    register = 0
    at += count
  }
  for (; at + 8 <= end; at += 8) {
    register = inline.always(crcOfWord(load<u32>(at, 4), 0)) ^ inline.always(crcOfWord(load<u32>(at) ^ register, 4))
  }
  for (; at < end; at++) register = crcOfByte(register ^ load<u8>(at), 0) ^ (register >> 8)
  return register
}

// The parity of many blocks of bytes. It divides sixteen bytes a step, as remainder.ts does, but a batch of blocks
// takes each step together. So no look-up waits for another, and a table with a row for each whole byte pays.

/** For each 32 bytes of parity, each of a step's 16 places and each byte: a row of 32 bytes. */
export const TABLE: usize = 0
const PLACE: usize = 256 * 32
const COLUMN: usize = 16 * PLACE
export const WINDOW: usize = 65536
export const INPUT: usize = TABLE + 4 * COLUMN
export const OUTPUT: usize = INPUT + WINDOW + 64
/** A byte for each group: 1 if one of its blocks is not a codeword. */
export const DAMAGED: usize = OUTPUT + WINDOW + 64
/** A slot holds a block, with zeros in front so that its data ends on a multiple of 16. */
const SLOTS: usize = DAMAGED + WINDOW
const SLOT: usize = 448
const BATCH: u32 = 16

/** Copies every `step`th byte. With a step of 1 it may write 15 bytes too many. */
function gather(target: usize, source: usize, step: usize, count: usize): void {
  if (step === 1) for (let i: usize = 0; i < count; i += 16) v128.store(target + i, v128.load(source + i))
  else for (let i: usize = 0, at = source; i < count; i++, at += step) store<u8>(target + i, load<u8>(at))
}

/** Adds the rows of the 16 bytes at `step` to the 16 bytes at `out`, or if `wide`, to the 32. */
function addRows(column: usize, step: usize, out: usize, wide: bool): void {
  let first = v128.load(out)
  let second = v128.load(out, 16)
  for (let at = step, rows = column; at < step + 16; at += 4, rows += 4 * PLACE) {
    const a = rows + (usize(load<u8>(at)) << 5)
    const b = rows + (usize(load<u8>(at, 1)) << 5)
    const c = rows + (usize(load<u8>(at, 2)) << 5)
    const d = rows + (usize(load<u8>(at, 3)) << 5)
    first = v128.xor(first, v128.xor(v128.load(a), v128.load(b, PLACE)))
    first = v128.xor(first, v128.xor(v128.load(c, 2 * PLACE), v128.load(d, 3 * PLACE)))
    if (!wide) continue
    second = v128.xor(second, v128.xor(v128.load(a, 16), v128.load(b, PLACE + 16)))
    second = v128.xor(second, v128.xor(v128.load(c, 2 * PLACE + 16), v128.load(d, 3 * PLACE + 16)))
  }
  v128.store(out, first)
  if (wide) v128.store(out, second, 16)
}

function divideSlots(slotsEnd: usize, dataEnd: usize, parity: usize): void {
  for (let at: usize = 0; at < dataEnd; at += 16) {
    for (let done: usize = 0, column = TABLE; done < parity; done += 32, column += COLUMN) {
      for (let step = SLOTS + at; step < slotsEnd; step += SLOT) {
        if (parity - done > 16) inline.always(addRows(column, step, step + 16 + done, true))
        else inline.always(addRows(column, step, step + 16 + done, false))
      }
    }
  }
}

/**
 * Copies the data of `groups` groups of `depth` blocks from INPUT to OUTPUT. If `decoding`, the input has parity, and
 * DAMAGED tells where it does not match; otherwise the output gets it.
 */
export function sweep(groups: u32, depth: u32, dataLength: u32, parity: u32, decoding: bool): void {
  const inputLength = decoding ? dataLength + parity : dataLength
  const inputGroup = depth * inputLength
  const outputGroup = depth * (decoding ? dataLength : dataLength + parity)
  const dataEnd = (dataLength + 15) & ~15
  const zero = i8x16.splat(0)
  for (let group: u32 = 0; group < groups; group++) {
    gather(OUTPUT + group * outputGroup, INPUT + group * inputGroup, 1, depth * dataLength)
    store<u8>(group, 0, DAMAGED)
  }

  const blocks = groups * depth
  for (let first: u32 = 0; first < blocks; first += BATCH) {
    const slotsEnd = SLOTS + min(BATCH, blocks - first) * SLOT
    for (let slot = SLOTS, block = first; slot < slotsEnd; slot += SLOT, block++) {
      const start = slot + dataEnd - dataLength
      v128.store(slot, zero)
      gather(start, INPUT + (block / depth) * inputGroup + (block % depth), depth, inputLength)
      for (let at = start + inputLength; at < slot + dataEnd + parity + 16; at += 16) v128.store(at, zero)
    }
    divideSlots(slotsEnd, dataEnd, parity)
    for (let slot = SLOTS, block = first; slot < slotsEnd; slot += SLOT, block++) {
      const remainder = slot + dataEnd
      const group = block / depth
      if (decoding) {
        for (let i: u32 = 0; i < parity; i += 16)
          if (v128.any_true(v128.load(remainder + i))) store<u8>(group, 1, DAMAGED)
      } else {
        const out = OUTPUT + group * outputGroup + depth * dataLength + (block % depth)
        for (let i: u32 = 0, at = out; i < parity; i++, at += depth) store<u8>(at, load<u8>(remainder + i))
      }
    }
  }
}

// The parity of many blocks of bytes. A batch of them takes each step together, so no look-up waits for another.
import { addColumn, COLUMN } from './shared/table'

export { buildTable } from './shared/table'

export const TABLE: usize = 0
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

function divideSlots(slotsEnd: usize, dataEnd: usize, parity: usize): void {
  for (let at: usize = 0; at < dataEnd; at += 16) {
    for (let done: usize = 0; done < parity; done += 32) {
      for (let step = SLOTS + at; step < slotsEnd; step += SLOT) inline.always(addColumn(TABLE, step, done, parity))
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

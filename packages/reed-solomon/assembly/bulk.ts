// Encodes or checks many blocks of bytes in one call. The blocks of a batch take each step of the division together,
// so that no table look-up waits for the one before it.
import { addColumn, COLUMN_BYTES, COLUMN_WIDTH, STEP_BYTES } from './shared/table'

export { buildTable } from './shared/table'

/** src/simd/bulk.ts keeps to these limits. */
const MAX_PARITY: usize = 128
export const WINDOW_BYTES: usize = 65536
/** Whole vectors are read and written, so each area is followed by room to overrun. */
const SLACK: usize = 64

export const TABLE: usize = 0
export const INPUT: usize = TABLE + (MAX_PARITY / COLUMN_WIDTH) * COLUMN_BYTES
export const OUTPUT: usize = INPUT + WINDOW_BYTES + SLACK
/** A byte for each group: 1 if one of its blocks is not a codeword. */
export const DAMAGED: usize = OUTPUT + WINDOW_BYTES + SLACK
/** A slot holds one block of a batch, with zeros in front so that its data fills whole steps. */
const SLOTS: usize = DAMAGED + WINDOW_BYTES
const SLOT_BYTES: usize = 256 + MAX_PARITY + SLACK
const BLOCKS_IN_BATCH: u32 = 16

let interleave: u32 = 0
let dataLength: u32 = 0
let parity: u32 = 0
/** Where in a slot the data ends, and the remainder begins. */
let dataEnd: u32 = 0

/** Chooses the layout, with the names of src/layout.ts. */
export function selectLayout(newInterleave: u32, newDataLength: u32, newParity: u32): void {
  interleave = newInterleave
  dataLength = newDataLength
  parity = newParity
  dataEnd = (dataLength + STEP_BYTES - 1) & ~(STEP_BYTES - 1)
}

/** Copies every `step`th byte. With a step of 1 it may write 15 bytes too many. */
function gather(target: usize, source: usize, step: usize, count: usize): void {
  if (step === 1) for (let i: usize = 0; i < count; i += 16) v128.store(target + i, v128.load(source + i))
  else for (let i: usize = 0, at = source; i < count; i++, at += step) store<u8>(target + i, load<u8>(at))
}

/** Copies the data of each group from INPUT to OUTPUT, where its blocks have the given lengths. */
function copyData(groups: u32, inputLength: u32, outputLength: u32): void {
  for (let block: u32 = 0; block < groups * interleave; block += interleave) {
    gather(OUTPUT + block * outputLength, INPUT + block * inputLength, 1, interleave * dataLength)
  }
}

/** Where the first symbol of a block lies, among interleaved blocks of `length` symbols. */
function startOf(block: u32, length: u32): usize {
  const lane = block % interleave
  return (block - lane) * length + lane
}

function fillSlot(slot: usize, block: u32, length: u32): void {
  const start = slot + dataEnd - dataLength
  const end = slot + dataEnd + parity + 16
  v128.store(slot, i8x16.splat(0))
  gather(start, INPUT + startOf(block, length), interleave, length)
  for (let at = start + length; at < end; at += 16) v128.store(at, i8x16.splat(0))
}

/** Divides `count` blocks of INPUT, from block `first` on, and leaves each remainder at `dataEnd` in its slot. */
function divideBatch(first: u32, count: u32, length: u32): void {
  for (let i: u32 = 0; i < count; i++) inline.always(fillSlot(SLOTS + i * SLOT_BYTES, first + i, length))
  const slotsEnd = SLOTS + count * SLOT_BYTES
  const parityBytes = parity
  for (let at: usize = 0; at < dataEnd; at += STEP_BYTES) {
    for (let done: usize = 0; done < parityBytes; done += COLUMN_WIDTH) {
      for (let step = SLOTS + at; step < slotsEnd; step += SLOT_BYTES) {
        inline.always(addColumn(TABLE, step, done, parityBytes))
      }
    }
  }
}

function writeParity(block: u32, remainder: usize): void {
  const step = interleave
  const end = remainder + parity
  let target = OUTPUT + startOf(block, dataLength + parity) + step * dataLength
  for (let at = remainder; at < end; at++, target += step) store<u8>(target, load<u8>(at))
}

function markIfDamaged(block: u32, remainder: usize): void {
  const end = remainder + parity
  for (let at = remainder; at < end; at += 16) {
    if (v128.any_true(v128.load(at))) store<u8>(block / interleave, 1, DAMAGED)
  }
}

/**
 * Copies the data of `groups` groups from INPUT to OUTPUT. If `decoding`, the input has parity, and DAMAGED tells
 * where it does not match. Otherwise the output gets the parity.
 */
export function processGroups(groups: u32, decoding: bool): void {
  const blockLength = dataLength + parity
  const inputLength = decoding ? blockLength : dataLength
  copyData(groups, inputLength, decoding ? dataLength : blockLength)
  for (let group: u32 = 0; group < groups; group++) store<u8>(group, 0, DAMAGED)

  const blocks = groups * interleave
  for (let first: u32 = 0; first < blocks; first += BLOCKS_IN_BATCH) {
    const count = min(BLOCKS_IN_BATCH, blocks - first)
    divideBatch(first, count, inputLength)
    for (let i: u32 = 0; i < count; i++) {
      const remainder = SLOTS + i * SLOT_BYTES + dataEnd
      if (decoding) inline.always(markIfDamaged(first + i, remainder))
      else writeParity(first + i, remainder)
    }
  }
}

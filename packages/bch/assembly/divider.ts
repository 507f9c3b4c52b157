// Division by a generator, eight bytes a step. The register is `stride` bytes at address 0, with 16 zeros after it.
// The table has 256 rows of `stride` bytes for each of the eight.

function rowOf(table: usize, stride: usize, head: u64, slice: usize): usize {
  return table + (slice * 256 + usize(u8(head >> (8 * slice)))) * stride
}

/** The upper half of `low`, then the lower half of `high`. */
function shifted(low: v128, high: v128): v128 {
  return v128.shuffle<u64>(low, high, 1, 2)
}

export function pushBytes(table: usize, stride: usize, data: usize, end: usize): void {
  let front = v128.load(0)
  for (; data + 8 <= end; data += 8) {
    const head = i64x2.extract_lane(front, 0) ^ load<u64>(data)
    const a = rowOf(table, stride, head, 0)
    const b = rowOf(table, stride, head, 1)
    const c = rowOf(table, stride, head, 2)
    const d = rowOf(table, stride, head, 3)
    const e = rowOf(table, stride, head, 4)
    const f = rowOf(table, stride, head, 5)
    const g = rowOf(table, stride, head, 6)
    const h = rowOf(table, stride, head, 7)
    let high = v128.splat<u64>(0)
    let at = stride
    do {
      at -= 16
      const low = v128.load(at)
      const first = v128.xor(
        v128.xor(v128.load(a + at), v128.load(b + at)),
        v128.xor(v128.load(c + at), v128.load(d + at)),
      )
      const second = v128.xor(
        v128.xor(v128.load(e + at), v128.load(f + at)),
        v128.xor(v128.load(g + at), v128.load(h + at)),
      )
      front = v128.xor(v128.xor(shifted(low, high), first), second)
      v128.store(at, front)
      high = low
    } while (at)
  }
  for (; data < end; data++) {
    const row = table + (7 * 256 + usize(load<u8>(0) ^ load<u8>(data))) * stride
    for (let at: usize = 0; at < stride; at += 16) {
      const next = i8x16.shuffle(
        v128.load(at),
        v128.load(at, 16),
        1,
        2,
        3,
        4,
        5,
        6,
        7,
        8,
        9,
        10,
        11,
        12,
        13,
        14,
        15,
        16,
      )
      v128.store(at, v128.xor(next, v128.load(row + at)))
    }
  }
}

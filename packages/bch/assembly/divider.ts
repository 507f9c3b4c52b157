// Division by a generator. The register is `stride` bytes at address 0, with 16 zeros after it. The table has 256 rows
// of `stride` bytes for each byte of a step: sixteen at a stride of 16, and otherwise eight, to stay in the cache.

function sum(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.xor(v128.xor(a, b), v128.xor(c, d))
}

/** The sum of the rows that the four bytes of `quarter` choose, at a stride of 16. */
function narrowRows(table: usize, quarter: u32): v128 {
  return sum(
    v128.load(table + ((quarter << 4) & 0xff0)),
    v128.load(table + ((quarter >> 4) & 0xff0), 0x1000),
    v128.load(table + ((quarter >> 12) & 0xff0), 0x2000),
    v128.load(table + ((quarter >> 20) & 0xff0), 0x3000),
  )
}

function pushNarrow(table: usize, data: usize, end: usize): void {
  let register = v128.load(0)
  for (; data < end; data += 16) {
    const head = v128.xor(register, v128.load(data))
    register = sum(
      narrowRows(table, i32x4.extract_lane(head, 0)),
      narrowRows(table + 0x4000, i32x4.extract_lane(head, 1)),
      narrowRows(table + 0x8000, i32x4.extract_lane(head, 2)),
      narrowRows(table + 0xc000, i32x4.extract_lane(head, 3)),
    )
  }
  v128.store(0, register)
}

function rowOf(table: usize, stride: usize, head: u64, slice: usize): usize {
  return table + (slice * 256 + usize(u8(head >> (8 * slice)))) * stride
}

function pushWide(table: usize, stride: usize, data: usize, end: usize): void {
  for (; data < end; data += 8) {
    const head = load<u64>(0) ^ load<u64>(data)
    const a = rowOf(table, stride, head, 0)
    const b = rowOf(table, stride, head, 1)
    const c = rowOf(table, stride, head, 2)
    const d = rowOf(table, stride, head, 3)
    const e = rowOf(table, stride, head, 4)
    const f = rowOf(table, stride, head, 5)
    const g = rowOf(table, stride, head, 6)
    const h = rowOf(table, stride, head, 7)
    for (let at: usize = 0; at < stride; at += 16) {
      const front = sum(v128.load(a + at), v128.load(b + at), v128.load(c + at), v128.load(d + at))
      const back = sum(v128.load(e + at), v128.load(f + at), v128.load(g + at), v128.load(h + at))
      v128.store(at, v128.xor(v128.xor(v128.shuffle<u64>(v128.load(at), v128.load(at, 16), 1, 2), front), back))
    }
  }
}

function pushByte(table: usize, stride: usize, byte: u8): void {
  const row = table + (7 * 256 + usize(load<u8>(0) ^ byte)) * stride
  for (let at: usize = 0; at < stride; at += 16) v128.store(at, v128.xor(v128.load(at, 1), v128.load(row + at)))
}

/** `data` is a multiple of 16. */
export function pushBytes(table: usize, stride: usize, data: usize, length: usize): void {
  const end = data + length
  if (stride === 16) {
    pushNarrow(table, data, end & ~15)
    data = end & ~15
    // The later half of the table serves for steps of eight.
    table += 0x8000
  }
  pushWide(table, stride, data, end & ~7)
  for (data = end & ~7; data < end; data++) pushByte(table, stride, load<u8>(data))
}

/** A repeatable source of inputs. Each call advances it. */
export interface Random {
  /** An integer from 0 to `limit − 1`. */
  below(limit: number): number
  bytes(length: number): Uint8Array<ArrayBuffer>
  /** `count` different integers below `limit`, in no order. Does not check that there are so many. */
  distinct(count: number, limit: number): number[]
}

/** A counter hashed by multiplying and shifting: unlike xorshift it is not linear over GF(2), as our codes are. */
export function seededRandom(seed: number): Random {
  let counter = seed
  function below(limit: number): number {
    counter = (counter + 0x9e3779b9) | 0
    let mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b)
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return Math.floor((((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32) * limit)
  }
  return {
    below,
    bytes: (length: number): Uint8Array<ArrayBuffer> => new Uint8Array(length).map(() => below(256)),
    distinct(count: number, limit: number): number[] {
      const chosen = new Set<number>()
      while (chosen.size < count) chosen.add(below(limit))
      return [...chosen]
    },
  }
}

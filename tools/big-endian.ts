type WideArray = Uint16Array | Int32Array
type WideConstructor = Uint16ArrayConstructor | Int32ArrayConstructor

/** A view that reads and writes `array` with the bytes of each element reversed. */
function swapped(array: WideArray): WideArray {
  function swap(value: number): number {
    const bytes = (array.constructor as WideConstructor).of(value)
    new Uint8Array(bytes.buffer).reverse()
    return bytes[0]
  }
  const methods: Record<string | symbol, unknown> = {
    subarray: (start?: number, end?: number): WideArray => swapped(array.subarray(start, end)),
    set: (source: ArrayLike<number>, offset?: number): void => array.set(Array.from(source, swap), offset),
  }
  return new Proxy(array, {
    get(_, key: string | symbol): unknown {
      if (typeof key === 'string' && /^\d+$/.test(key)) return swap(array[Number(key)])
      return key === Symbol.iterator ? Array.prototype.values : (methods[key] ?? Reflect.get(array, key))
    },
    set: (_, key: string | symbol, value: number): boolean => Reflect.set(array, key, swap(value)),
  })
}

/**
 * A stand-in for `Uint16Array` or `Int32Array`, for tests. Its views of an existing buffer, such as WebAssembly's
 * memory, have the byte order of a big-endian host. They support only indexing, iteration, `set` and `subarray`.
 */
export function bigEndian(kind: WideConstructor): WideConstructor {
  return new Proxy(kind, {
    construct(_, parameters: unknown[]): WideArray {
      const array: WideArray = Reflect.construct(kind, parameters)
      return parameters[0] instanceof ArrayBuffer ? swapped(array) : array
    },
  })
}

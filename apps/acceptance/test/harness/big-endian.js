// Importing this gives the process's typed arrays the byte order of a big-endian host.
//
// Byte order shows only where one buffer is seen through elements of different widths. So the array that made a buffer
// stays native and fast, and views of another width are proxies. With elements of w bytes, the byte that a big-endian
// host keeps at address a lies here at a XOR (w − 1).
const NativeBytes = Uint8Array
const NativeDataView = DataView
const TypedArray = Object.getPrototypeOf(Uint8Array)
const KINDS = ['Uint8', 'Int8', 'Uint16', 'Int16', 'Uint32', 'Int32', 'Float32', 'Float64', 'BigUint64', 'BigInt64']

/** The element width of the array that made each buffer. A bare buffer counts as bytes. */
const widths = new WeakMap()
const widthOf = (buffer) => widths.get(buffer) ?? 1
const proxies = new WeakSet()
const element = new NativeBytes(8)
const elementView = new NativeDataView(element.buffer)

const nativeAccessors = (view, kind) => ({ get: view[`get${kind}`].bind(view), set: view[`set${kind}`].bind(view) })

/** `get` and `set` for numbers of one kind at any address, with the arguments of a DataView's methods. */
function accessorsOf(buffer, kind) {
  const flip = widthOf(buffer) - 1
  if (!flip) return nativeAccessors(new NativeDataView(buffer), kind)
  const bytes = new NativeBytes(buffer)
  const size = globalThis[`${kind}Array`].BYTES_PER_ELEMENT
  const { get: read, set: write } = nativeAccessors(elementView, kind)
  return {
    get(address, littleEndian) {
      for (let i = 0; i < size; i++) element[i] = bytes[(address + i) ^ flip]
      return read(0, littleEndian)
    },
    set(address, value, littleEndian) {
      write(0, value, littleEndian)
      for (let i = 0; i < size; i++) bytes[(address + i) ^ flip] = element[i]
    },
  }
}

function bigEndianArray(array, kind) {
  const { byteOffset, length, BYTES_PER_ELEMENT: size } = array
  const { get, set } = accessorsOf(array.buffer, kind)
  const indexOf = (key) => (typeof key === 'string' ? Number(key) : Number.NaN)
  const methods = {
    subarray: (start, end) => bigEndianArray(array.subarray(start, end), kind),
    slice: (start, end) => array.constructor.from(methods.subarray(start, end)),
    set(source, offset = 0) {
      if (offset + source.length > length) throw new RangeError('offset is out of bounds')
      for (const [i, value] of Array.from(source).entries()) set(byteOffset + (offset + i) * size, value)
    },
  }
  const proxy = new Proxy(array, {
    get(_, key) {
      const index = indexOf(key)
      if (index >= 0 && index < length) return get(byteOffset + index * size)
      // The methods of Array work on anything with indices and a length.
      const isGeneric = key !== 'constructor' && typeof Array.prototype[key] === 'function'
      return Object.hasOwn(methods, key) ? methods[key] : isGeneric ? Array.prototype[key] : array[key]
    },
    set(_, key, value) {
      const index = indexOf(key)
      if (index >= 0 && index < length) set(byteOffset + index * size, value)
      return true
    },
  })
  proxies.add(proxy)
  return proxy
}

function bigEndianDataView(view) {
  for (const kind of KINDS) {
    const { get, set } = accessorsOf(view.buffer, kind)
    view[`get${kind}`] = (offset, ...rest) => get(view.byteOffset + offset, ...rest)
    view[`set${kind}`] = (offset, ...rest) => set(view.byteOffset + offset, ...rest)
  }
  return view
}

/** Replaces a view's constructor, so that `wrap` gets each view of a buffer that was made for another width. */
function interceptViews(name, size, wrap) {
  const Native = globalThis[name]
  globalThis[name] = new Proxy(Native, {
    construct(_, parameters) {
      const view = new Native(...parameters)
      const [source] = parameters
      if (!(source instanceof ArrayBuffer)) return view
      widths.set(source, widthOf(source))
      return widthOf(source) === size ? view : wrap(view)
    },
  })
}

const { get: bufferOf } = Object.getOwnPropertyDescriptor(TypedArray.prototype, 'buffer')
Object.defineProperty(TypedArray.prototype, 'buffer', {
  get() {
    const buffer = bufferOf.call(this)
    if (!widths.has(buffer)) widths.set(buffer, this.BYTES_PER_ELEMENT)
    return buffer
  },
})
for (const kind of KINDS) {
  const name = `${kind}Array`
  interceptViews(name, globalThis[name].BYTES_PER_ELEMENT, (array) => bigEndianArray(array, kind))
}
interceptViews('DataView', 1, bigEndianDataView)
const { isView } = ArrayBuffer
ArrayBuffer.isView = (value) => proxies.has(value) || isView(value)
// A proxy never leaves its thread, so an atomic operation can work on a copy of the element.
for (const name of ['add', 'load', 'store']) {
  const operate = Atomics[name]
  Atomics[name] = (array, index, value) => {
    if (!proxies.has(array)) return operate(array, index, value)
    const copy = array.slice(index, index + 1)
    const result = operate(copy, 0, value)
    array[index] = copy[0]
    return result
  }
}

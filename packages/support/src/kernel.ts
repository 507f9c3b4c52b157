/** What every compiled kernel exports, beside its own functions. */
export interface KernelExports {
  memory: { buffer: ArrayBuffer }
}

function isLittleEndianHost(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1
}

/**
 * Starts the first build of a kernel that this runtime understands, with `pages` of 64 KiB that cost nothing until
 * they are touched, or in the memory of another kernel. Returns null where WebAssembly or its SIMD is missing or
 * forbidden, and on a big-endian host. Does not check the exports.
 */
export function startKernel<Exports>(
  moduleBytes: () => number[][],
  pages: number | KernelExports['memory'],
): (Exports & KernelExports) | null {
  // On an emulated s390x, Node 20 crashes in some kernels once it has optimized them. The plain engine is safe there.
  if (!isLittleEndianHost()) return null
  try {
    const builds = moduleBytes().map((bytes) => new Uint8Array(bytes))
    const module = new WebAssembly.Module(builds.find((bytes) => WebAssembly.validate(bytes)) ?? builds[0])
    // Never grown: that detaches a buffer, after which V8 checks for it in every typed-array loop of the process.
    // The maximum also spares runtimes from reserving room to grow.
    const memory =
      typeof pages === 'number'
        ? new WebAssembly.Memory({ initial: pages, maximum: pages })
        : (pages as WebAssembly.Memory)
    return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Exports & KernelExports
  } catch {
    return null
  }
}

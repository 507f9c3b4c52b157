/** What every compiled kernel exports, beside its own functions. */
export interface KernelExports {
  memory: { buffer: ArrayBuffer; grow(pages: number): number }
}

/**
 * Starts the first build of a kernel that this runtime understands, with `pages` of 64 KiB added to its memory.
 * Views of that stay valid unless the caller grows it. Returns null where WebAssembly or its SIMD is missing or forbidden.
 * Does not check the exports' types.
 */
export function startKernel<Exports>(moduleBytes: () => number[][], pages: number): (Exports & KernelExports) | null {
  try {
    const builds = moduleBytes().map((bytes) => new Uint8Array(bytes))
    const module = new WebAssembly.Module(builds.find((bytes) => WebAssembly.validate(bytes)) ?? builds[0])
    const kernel = new WebAssembly.Instance(module).exports as unknown as Exports & KernelExports
    kernel.memory.grow(pages)
    return kernel
  } catch {
    return null
  }
}

/** A file in memory. */
export interface Upload {
  name: string
  bytes: Uint8Array
}

/** The demo joins the shares again at every click, and holds them all in memory. */
const MAX_BYTES = 20_000_000

/** A length as a person would say it: `12.3 kB`. */
export function sizeOf(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`
}

/** A file to start with. */
export function sampleUpload(): Upload {
  const lines = Array.from({ length: 2000 }, (_, i) => `${i + 1} squared is ${(i + 1) ** 2}\n`)
  return { name: 'squares.txt', bytes: new TextEncoder().encode(lines.join('')) }
}

/** The contents of `file`, or why the demo cannot take it. */
export async function readUpload(file: File): Promise<Upload | { problem: string }> {
  const { name, size } = file
  if (size > MAX_BYTES) return { problem: `${name} is too large: this demo takes up to ${sizeOf(MAX_BYTES)}.` }
  try {
    return { name, bytes: new Uint8Array(await file.arrayBuffer()) }
  } catch {
    return { problem: `${name} could not be read. Is it a folder?` }
  }
}

// What the demos that take files have in common.

/** A length as a person would say it: `12.3 kB`. */
export function sizeOf(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`
}

/** A file to try a demo with. */
export function sampleFile(): File {
  const lines = Array.from({ length: 2000 }, (_, i) => `${i + 1} squared is ${(i + 1) ** 2}\n`)
  return new File([lines.join('')], 'squares.txt')
}

/** Has the browser save `data`, under the last part of `path`. */
export function download(path: string, data: BlobPart): void {
  const href = URL.createObjectURL(new Blob([data], { type: 'application/octet-stream' }))
  Object.assign(document.createElement('a'), { href, download: path.replace(/.*\//s, '') }).click()
  // Some browsers start reading only once the visitor has chosen where to save.
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

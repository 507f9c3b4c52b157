import { createNandCodec, findNandBch, type NandGeometry, type NandLayout, nandLayouts } from '@x/bch'

/** What `recover` found. Steps are numbered through the whole dump. */
export interface Report {
  correctedBits: number
  erasedSteps: number
  lost: number[]
}

/** Searches some raw pages for their layout. Returns undefined if no BCH code fits. */
export function findLayout(raw: Uint8Array, { pageBytes, spareBytes }: NandGeometry): NandLayout | undefined {
  const size = pageBytes + spareBytes
  const pages = Array.from({ length: Math.floor(raw.length / size) }, (_, i) => raw.subarray(i * size, (i + 1) * size))
  const written = pages
    .filter((page) => page.subarray(pageBytes).filter((byte) => byte !== 0xff).length > 4)
    .slice(0, 32)

  // The ECCs are the spare bytes that differ from page to page.
  const varying = Array.from({ length: spareBytes }, (_, at) => at).filter(
    (at) => new Set(written.map((page) => page[pageBytes + at])).size > Math.min(3, written.length / 2),
  )
  if (!varying.length) return undefined
  const eccOffset = varying[0]
  const eccsLength = varying[varying.length - 1] + 1 - eccOffset

  for (const step of [512, 1024, 256].filter((step) => step <= pageBytes)) {
    const eccBytes = Math.ceil(eccsLength / (pageBytes / step))
    const samples = written.map((page) => ({
      data: page.subarray(0, step),
      ecc: page.subarray(pageBytes + eccOffset, pageBytes + eccOffset + eccBytes),
    }))
    const [code] = findNandBch(samples)
    if (!code) continue
    const layout = nandLayouts.linux({ pageBytes, spareBytes, ...code, eccOffset })
    // Some controllers pad each ECC, so space them as they were found.
    const steps = layout.steps.map(({ data }, i) => ({
      data,
      ecc: { offset: pageBytes + eccOffset + i * eccBytes, length: Math.ceil((code.m * code.t) / 8) },
    }))
    return { ...layout, steps }
  }
  return undefined
}

/** Corrects a dump of any size, and passes its data to `write` piece by piece. */
export async function recover(
  dump: ReadableStream<Uint8Array>,
  layout: NandLayout,
  write: (data: Uint8Array) => unknown,
): Promise<Report> {
  const report: Report = { correctedBits: 0, erasedSteps: 0, lost: [] }
  const reader = dump.pipeThrough(createNandCodec(layout).decodeStream()).getReader()
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const { data, counts, erased, lost } = part.value
    await write(data)
    for (const count of counts) report.correctedBits += count ?? 0
    for (const step of lost) report.lost.push(step)
    report.erasedSteps += erased.length
  }
  return report
}

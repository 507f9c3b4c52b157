// The ways of arranging a page that several controllers share.
import { checkInteger, rejectArgument } from '@x/guards'
import type { NandBchOptions } from './code.ts'
import { type NandLayout, type NandSpan, type NandStepLayout, rawBytesOf } from './layout.ts'
import type { NandGeometry } from './preset-types.ts'

/** A stretch of a raw page. */
export const span = (offset: number, length: number): NandSpan => ({ offset, length })

/** Checks the sizes, and returns the number of steps in a page. A `step` among the options must be the one in use. */
export function countSteps(options: NandGeometry & { step?: number }, step: number): number {
  rawBytesOf(options)
  checkInteger('step', step, 1, Number.MAX_SAFE_INTEGER)
  checkInteger('step', options.step ?? step, step, step)
  if (options.pageBytes % step) rejectArgument(RangeError, 'pageBytes', `a multiple of ${step}`, options.pageBytes)
  return options.pageBytes / step
}

/** Throws unless the spare area has `needed` bytes. */
export function checkSpare({ spareBytes }: NandGeometry, needed: number): void {
  if (spareBytes < needed)
    rejectArgument(RangeError, 'spareBytes', `at least ${Math.ceil(needed)} for this ECC`, spareBytes)
}

/** A layout of `steps` steps. Checks nothing. */
export function layoutOf(
  { pageBytes, spareBytes }: NandGeometry,
  code: NandLayout['code'],
  steps: number,
  stepAt: (index: number) => NandStepLayout,
): NandLayout {
  return { pageBytes, spareBytes, code, steps: Array.from({ length: steps }, (_, index) => stepAt(index)) }
}

/**
 * The data fills the main area. The ECCs stand together from `eccOffset` in the spare area, or at its end, with `gap`
 * unused bytes after each.
 */
export function eccsTogether(
  geometry: NandGeometry,
  code: NandLayout['code'],
  { step, eccBytes, eccOffset, gap = 0 }: { step: number; eccBytes: number; eccOffset?: number; gap?: number },
): NandLayout {
  const steps = countSteps(geometry, step)
  if (eccOffset !== undefined) checkInteger('eccOffset', eccOffset, 0, Number.MAX_SAFE_INTEGER)
  checkSpare(geometry, (eccOffset ?? 0) + steps * (eccBytes + gap))
  const start = geometry.pageBytes + (eccOffset ?? geometry.spareBytes - steps * (eccBytes + gap))
  return layoutOf(geometry, code, steps, (i) => ({
    data: span(i * step, step),
    ecc: span(start + i * (eccBytes + gap), eccBytes),
  }))
}

/** The data fills the main area. Each step has a share of the spare area: protected bytes, then the ECC. */
export function sparesInShares(
  geometry: NandGeometry,
  code: NandBchOptions,
  { step, share, eccBytes }: { step: number; share: number; eccBytes: number },
): NandLayout {
  const steps = countSteps(geometry, step)
  checkSpare(geometry, steps * share)
  return layoutOf(geometry, code, steps, (i) => {
    const start = geometry.pageBytes + i * share
    const spare = span(start, share - eccBytes)
    return { data: span(i * step, step), spare, ecc: span(start + spare.length, eccBytes) }
  })
}

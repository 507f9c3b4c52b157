// The page layouts of common NAND controllers. The guide says how far each has been checked.
import { checkChoice, checkInteger, checkOptions, checkType, rejectArgument } from '@x/guards'
import { checkCodeOptions } from '../options.ts'
import { createNandBch, type NandBchOptions } from './code.ts'
import { type NandLayout, type NandSpan, type NandStepCode, type NandStepLayout, rawBytesOf } from './layout.ts'

/** The sizes of a chip's page, as its data sheet gives them. */
export interface NandGeometry {
  /** The size of the main area, such as 2048. */
  pageBytes: number
  /** The size of the spare (OOB) area, such as 64. */
  spareBytes: number
}

/** A chip's page, and the strength that its controller was set to. */
export interface NandControllerOptions extends NandGeometry {
  /** The most flipped bits that can be corrected in each step. */
  t: number
}

/** Functions that return the layout of a controller as plain data, which can be edited and stored as JSON. */
export interface NandLayouts {
  /**
   * Linux's software BCH, which OMAP with software detection and Exynos also use. The data comes first, and the steps'
   * ECCs stand end to end from byte `eccOffset` of the spare area, by default at its end. It takes every option of
   * `createNandBch`, so it also serves other controllers that keep the ECCs together.
   */
  linux(options: NandGeometry & NandBchOptions & { eccOffset?: number }): NandLayout
  /** Linux's software Hamming ECC, in its default place. `code` is the result of `createNandHamming` in `@x/secded`. */
  linuxHamming(options: NandGeometry & { code: NandStepCode }): NandLayout
  /** TI OMAP and AM335x with the error location module (ELM). `t` is 4, 8 or 16. */
  omap(options: NandControllerOptions): NandLayout
  /** Atmel (Microchip) PMECC. `step` is 512, the default, or 1024. */
  atmel(options: NandControllerOptions & { step?: number }): NandLayout
  /**
   * NXP i.MX GPMI, which packs its blocks with no gaps. By default `step` is 512, `metadataBytes` is 10, and
   * `markerSwap` is true: the byte in the bad-block marker's place is exchanged with the first byte of metadata.
   */
  imx(options: NandControllerOptions & { step?: number; metadataBytes?: number; markerSwap?: boolean }): NandLayout
  /** Older Broadcom controllers, with m = 13. Each step has `stepSpareBytes` of the spare area, by default an equal share. */
  broadcomOlder(options: NandControllerOptions & { stepSpareBytes?: number }): NandLayout
  /** Newer Broadcom controllers, with m = 14. */
  broadcomNewer(options: NandControllerOptions & { stepSpareBytes?: number }): NandLayout
  /** Allwinner (sunxi). `step` is 1024, the default, or 512. A scrambled dump must be descrambled first. */
  allwinner(options: NandControllerOptions & { step?: number }): NandLayout
  /** Qualcomm, on an 8-bit bus. `t` is 4 or 8. */
  qualcomm(options: NandControllerOptions): NandLayout
  /** Marvell NFCv2 with BCH, whose `t` is 16 in each 2,048 bytes. */
  marvell(options: NandGeometry): NandLayout
}

type OptionsOf<Name extends keyof NandLayouts> = Parameters<NandLayouts[Name]>[0]

/** The fields that controllers use. */
const GF13 = { m: 13, polynomial: 0x201b }
const GF14 = { m: 14, polynomial: 0x5803 }
const GF14_ATMEL = { m: 14, polynomial: 0x4443 }
const GF15 = { m: 15, polynomial: 0x8003 }

const span = (offset: number, length: number): NandSpan => ({ offset, length })

/** Checks the sizes, and returns the number of steps in a page. A `step` among the options must be the one in use. */
function countSteps(options: NandGeometry & { step?: number }, step: number): number {
  rawBytesOf(options)
  checkInteger('step', step, 1, Number.MAX_SAFE_INTEGER)
  checkInteger('step', options.step ?? step, step, step)
  if (options.pageBytes % step) rejectArgument(RangeError, 'pageBytes', `a multiple of ${step}`, options.pageBytes)
  return options.pageBytes / step
}

/** Checks a controller's options, and returns its strength. Options that the controller fixes would be ignored. */
function readStrength(options: NandControllerOptions, name: string): number {
  checkCodeOptions(options, `nandLayouts.${name}({ pageBytes, spareBytes, t })`)
  const fixed = ['m', 'polynomial', 'generator', 'swapBits', 'swapNibbles', 'mask', 'eccOffset'].find(
    (key) => key in options,
  )
  if (fixed) throw new TypeError(`the ${name} preset sets ${fixed} itself; edit the layout that it returns`)
  checkInteger('t', options.t, 1, Number.MAX_SAFE_INTEGER)
  return options.t
}

/** Throws unless the spare area has `needed` bytes. */
function checkSpare({ spareBytes }: NandGeometry, needed: number): void {
  if (spareBytes < needed)
    rejectArgument(RangeError, 'spareBytes', `at least ${Math.ceil(needed)} for this ECC`, spareBytes)
}

function layoutOf(
  { pageBytes, spareBytes }: NandGeometry,
  code: NandLayout['code'],
  steps: number,
  stepAt: (index: number) => NandStepLayout,
): NandLayout {
  return { pageBytes, spareBytes, code, steps: Array.from({ length: steps }, (_, index) => stepAt(index)) }
}

/** The data fills the main area, and the ECCs stand end to end from `eccOffset` in the spare area, or at its end. */
function eccsTogether(
  geometry: NandGeometry,
  code: NandLayout['code'],
  { step, eccBytes, eccOffset }: { step: number; eccBytes: number; eccOffset?: number },
): NandLayout {
  const steps = countSteps(geometry, step)
  if (eccOffset !== undefined) checkInteger('eccOffset', eccOffset, 0, Number.MAX_SAFE_INTEGER)
  checkSpare(geometry, (eccOffset ?? 0) + steps * eccBytes)
  const start = geometry.pageBytes + (eccOffset ?? geometry.spareBytes - steps * eccBytes)
  return layoutOf(geometry, code, steps, (i) => ({
    data: span(i * step, step),
    ecc: span(start + i * eccBytes, eccBytes),
  }))
}

/** The data fills the main area. Each step has a share of the spare area: protected bytes, then the ECC. */
function sparesInShares(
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

function linux(options: OptionsOf<'linux'>): NandLayout {
  checkCodeOptions(options, 'nandLayouts.linux({ pageBytes, spareBytes, t })')
  const { step, m, t, polynomial, swapBits, swapNibbles, eccBytes } = createNandBch(options)
  const { mask = true, eccOffset } = options
  const code = { m, t, polynomial, swapBits, swapNibbles, mask: typeof mask === 'boolean' ? mask : Array.from(mask) }
  return eccsTogether(options, code, { step, eccBytes, eccOffset })
}

function linuxHamming(options: OptionsOf<'linuxHamming'>): NandLayout {
  checkOptions(options, 'nandLayouts.linuxHamming({ pageBytes, spareBytes, code })')
  const { pageBytes, spareBytes, code } = options
  if (code?.eccBytes !== 3) rejectArgument(TypeError, 'code', 'the result of createNandHamming in @x/secded', code)
  checkChoice('spareBytes', spareBytes, [8, 16, 64, 128])
  const eccOffset = { 64: 40, 128: 80 }[spareBytes] ?? 0
  const layout = eccsTogether(options, code, { step: code.step, eccBytes: 3, eccOffset })
  if (eccOffset || layout.steps.length === 1) return layout
  // On a small page, the second ECC goes round bytes 4 and 5, which hold the block's status.
  checkChoice('pageBytes', pageBytes, [code.step, 2 * code.step])
  const [first, second] = layout.steps
  return { ...layout, steps: [first, { ...second, ecc: [span(pageBytes + 3, 1), span(pageBytes + 6, 2)] }] }
}

function omap(options: OptionsOf<'omap'>): NandLayout {
  const t = readStrength(options, 'omap')
  checkChoice('t', t, [4, 8, 16])
  // A zero byte follows the ECC at t = 4 and 8. The first two spare bytes are the bad-block marker.
  const eccBytes = Math.ceil((13 * t) / 8) + (t < 16 ? 1 : 0)
  return eccsTogether(options, { ...GF13, t, mask: false }, { step: 512, eccBytes, eccOffset: 2 })
}

function atmel(options: OptionsOf<'atmel'>): NandLayout {
  const t = readStrength(options, 'atmel')
  const { step = 512 } = options
  checkChoice('step', step, [512, 1024])
  const field = step === 512 ? GF13 : GF14_ATMEL
  const eccBytes = Math.ceil((field.m * t) / 8)
  return eccsTogether(options, { ...field, t, swapBits: true, mask: false }, { step, eccBytes })
}

function imx(options: OptionsOf<'imx'>): NandLayout {
  const t = readStrength(options, 'imx')
  const { pageBytes, step = 512, metadataBytes = 10, markerSwap = metadataBytes > 0 } = options
  const steps = countSteps(options, step)
  checkInteger('metadataBytes', metadataBytes, markerSwap ? 1 : 0, Number.MAX_SAFE_INTEGER)
  checkType('markerSwap', markerSwap, 'boolean')
  const eccBytes = (13 * t) / 8
  checkSpare(options, metadataBytes + steps * eccBytes)
  const layout = layoutOf(options, { ...GF13, t, swapBits: true, mask: false }, steps, (i) => {
    const start = metadataBytes + i * (step + eccBytes)
    return { spareBefore: span(0, i ? 0 : metadataBytes), data: span(start, step), ecc: span(start + step, eccBytes) }
  })
  return markerSwap ? { ...layout, markerSwap: [pageBytes, 0] } : layout
}

function broadcom(options: OptionsOf<'broadcomOlder'>, name: string, field: typeof GF13): NandLayout {
  const t = readStrength(options, name)
  const steps = countSteps(options, 512)
  const eccBytes = (field.m * t) / 8
  checkSpare(options, steps * Math.ceil(eccBytes))
  const { stepSpareBytes: share = Math.floor(options.spareBytes / steps) } = options
  checkInteger('stepSpareBytes', share, Math.ceil(eccBytes), Math.floor(options.spareBytes / steps))
  return sparesInShares(options, { ...field, t, mask: false }, { step: 512, share, eccBytes })
}

function allwinner(options: OptionsOf<'allwinner'>): NandLayout {
  const t = readStrength(options, 'allwinner')
  const { step = 1024 } = options
  checkChoice('step', step, [512, 1024])
  const userBytes = 4
  // The ECC is padded to an even number of bytes.
  const eccBytes = 2 * Math.ceil((14 * t) / 16)
  const code = { ...GF14, t, swapBits: true, mask: false }
  return sparesInShares(options, code, { step, share: userBytes + eccBytes, eccBytes })
}

function qualcomm(options: OptionsOf<'qualcomm'>): NandLayout {
  const t = readStrength(options, 'qualcomm')
  checkChoice('t', t, [4, 8])
  const steps = countSteps(options, 512)
  const protectedBytes = 516
  const chunkBytes = t === 4 ? 528 : 532
  checkSpare(options, steps * (chunkBytes - 512))
  // Every chunk skips the byte that, in the last chunk, is the first of the chip's spare area: the bad-block marker.
  const marker = options.pageBytes - (steps - 1) * chunkBytes
  return layoutOf(options, { ...GF13, t, mask: false }, steps, (i) => {
    const start = i * chunkBytes
    const dataBytes = Math.min(protectedBytes, options.pageBytes - i * protectedBytes)
    return {
      data: [span(start, marker), span(start + marker + 1, dataBytes - marker)],
      spare: span(start + dataBytes + 1, protectedBytes - dataBytes),
      ecc: span(start + protectedBytes + 1, Math.ceil((13 * t) / 8)),
    }
  })
}

function marvell(options: OptionsOf<'marvell'>): NandLayout {
  checkOptions(options, 'nandLayouts.marvell({ pageBytes, spareBytes })')
  checkInteger('t', readStrength({ t: 16, ...options }, 'marvell'), 16, 16)
  const [step, spareBytes, eccBytes] = [2048, 32, 30]
  const steps = countSteps(options, step)
  checkSpare(options, steps * (spareBytes + eccBytes))
  return layoutOf(options, { ...GF15, t: 16, swapNibbles: true, mask: false }, steps, (i) => {
    const start = i * (step + spareBytes + eccBytes)
    return {
      data: span(start, step),
      spare: span(start + step, spareBytes),
      ecc: span(start + step + spareBytes, eccBytes),
    }
  })
}

/**
 * The page layouts of common controllers, for `createNandCodec`. Each function takes the chip's sizes and the strength
 * `t`, and throws a `RangeError` if the controller has no such setting or the ECC does not fit the spare area.
 *
 * @example
 * ```ts
 * import { nandLayouts } from '@x/bch'
 *
 * const layout = nandLayouts.linux({ pageBytes: 2048, spareBytes: 64, t: 8 })
 * layout.steps[0] // => { data: { offset: 0, length: 512 }, ecc: { offset: 2060, length: 13 } }
 * ```
 */
export const nandLayouts: NandLayouts = {
  linux,
  linuxHamming,
  omap,
  atmel,
  imx,
  broadcomOlder: (options: OptionsOf<'broadcomOlder'>): NandLayout => broadcom(options, 'broadcomOlder', GF13),
  broadcomNewer: (options: OptionsOf<'broadcomNewer'>): NandLayout => broadcom(options, 'broadcomNewer', GF14),
  allwinner,
  qualcomm,
  marvell,
}

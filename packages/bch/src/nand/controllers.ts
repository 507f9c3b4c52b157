// The page layouts of common NAND controllers. The guide says how far each has been checked.
import { checkChoice, checkInteger, checkOptions, checkType, rejectArgument } from '@x/guards'
import { degreeOf } from '../generator.ts'
import { checkCodeOptions } from '../options.ts'
import { checkSpare, countSteps, eccsTogether, layoutOf, span, sparesInShares } from './arrangements.ts'
import { createNandBch } from './code.ts'
import { type NandLayout, type NandSpan, rawBytesOf } from './layout.ts'
import { createPageCoder } from './page.ts'
import type { NandControllerOptions, NandLayouts } from './preset-types.ts'

type OptionsOf<Name extends keyof NandLayouts> = Parameters<NandLayouts[Name]>[0]

/** The fields that controllers use. */
const GF13 = { m: 13, polynomial: 0x201b }
const GF14 = { m: 14, polynomial: 0x5803 }
const GF14_ATMEL = { m: 14, polynomial: 0x4443 }
const GF15 = { m: 15, polynomial: 0x8003 }

/** Options of `linux` that a controller's preset would ignore, unless its chips differ in them. */
const CODE_OPTIONS = ['m', 'polynomial', 'generator', 'swapBits', 'swapNibbles', 'mask', 'eccOffset']

/** Checks a controller's options, and returns its strength. Of `CODE_OPTIONS`, only those that it `takes` may be given. */
function readStrength(options: NandControllerOptions, name: string, takes: string[] = []): number {
  checkCodeOptions(options, `nandLayouts.${name}({ pageBytes, spareBytes, t })`)
  const fixed = CODE_OPTIONS.find((key) => key in options && !takes.includes(key))
  if (fixed) throw new TypeError(`the ${name} preset sets ${fixed} itself; edit the layout that it returns`)
  checkInteger('t', options.t, 1, Number.MAX_SAFE_INTEGER)
  return options.t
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
  const t = readStrength(options, 'omap', ['mask'])
  const { mask = false } = options
  checkChoice('t', t, [4, 8, 16])
  checkType('mask', mask, 'boolean')
  // One byte follows the ECC at t = 4 and 8: a zero with the ELM, and one that is skipped with software detection.
  const extra = t < 16 ? 1 : 0
  const gap = mask ? extra : 0
  const eccBytes = Math.ceil((13 * t) / 8) + extra - gap
  // The first two spare bytes are the bad-block marker.
  return eccsTogether(options, { ...GF13, t, mask }, { step: 512, eccBytes, eccOffset: 2, gap })
}

function atmel(options: OptionsOf<'atmel'>): NandLayout {
  const t = readStrength(options, 'atmel', ['mask', 'eccOffset'])
  const { pageBytes, step = 512, mask = false, eccOffset = pageBytes === 512 ? 0 : undefined } = options
  checkChoice('step', step, [512, 1024])
  checkType('mask', mask, 'boolean')
  const field = step === 512 ? GF13 : GF14_ATMEL
  const eccBytes = Math.ceil((field.m * t) / 8)
  return eccsTogether(options, { ...field, t, swapBits: true, mask }, { step, eccBytes, eccOffset })
}

/** Steps of 1,024 bytes do not fit GF(2^13), and the polynomial that the chips use for them is not known. */
function imxField(step: number, polynomial: number | undefined): typeof GF13 {
  const isLong = step >= 1024
  if (polynomial === undefined) {
    if (!isLong) return GF13
    const advice = 'findNandBch can find it from a few steps'
    rejectArgument(TypeError, 'polynomial', `given, with degree 14, for a step of ${step}`, polynomial, advice)
  }
  checkInteger('polynomial', polynomial, 2 ** (isLong ? 14 : 13), 2 ** 15 - 1)
  return { m: degreeOf(polynomial), polynomial }
}

function imx(options: OptionsOf<'imx'>): NandLayout {
  const t = readStrength(options, 'imx', ['polynomial'])
  const { pageBytes, step = 512, metadataBytes = 10, markerSwap = metadataBytes > 0 } = options
  const steps = countSteps(options, step)
  const field = imxField(step, options.polynomial)
  checkInteger('metadataBytes', metadataBytes, markerSwap ? 1 : 0, Number.MAX_SAFE_INTEGER)
  checkType('markerSwap', markerSwap, 'boolean')
  const eccBytes = (field.m * t) / 8
  checkSpare(options, metadataBytes + steps * eccBytes)
  const layout = layoutOf(options, { ...field, t, swapBits: true, mask: false }, steps, (i) => {
    const start = metadataBytes + i * (step + eccBytes)
    return { spareBefore: span(0, i ? 0 : metadataBytes), data: span(start, step), ecc: span(start + step, eccBytes) }
  })
  return markerSwap ? { ...layout, markerSwap: [pageBytes, 0] } : layout
}

function broadcom(options: OptionsOf<'broadcomNewer'>, t: number, field: typeof GF13): NandLayout {
  const { step = 512 } = options
  const steps = countSteps(options, step)
  const eccBytes = (field.m * t) / 8
  checkSpare(options, steps * Math.ceil(eccBytes))
  const { stepSpareBytes: share = Math.floor(options.spareBytes / steps) } = options
  checkInteger('stepSpareBytes', share, Math.ceil(eccBytes), Math.floor(options.spareBytes / steps))
  return sparesInShares(options, { ...field, t, mask: false }, { step, share, eccBytes })
}

function broadcomOlder(options: OptionsOf<'broadcomNewer'>): NandLayout {
  const t = readStrength(options, 'broadcomOlder')
  const { step = 512 } = options
  if (step !== 512) rejectArgument(RangeError, 'step', '512', step, 'broadcomNewer has the field that 1024 needs')
  const layout = broadcom(options, t, GF13)
  // Where the ECC starts inside a byte, the bits before it are zeros.
  const steps = layout.steps.map((part) => {
    const { offset } = part.ecc as NandSpan
    return offset % 1 ? { ...part, zeros: span(Math.floor(offset), offset % 1) } : part
  })
  return { ...layout, steps }
}

function broadcomNewer(options: OptionsOf<'broadcomNewer'>): NandLayout {
  const t = readStrength(options, 'broadcomNewer')
  const { step = 512 } = options
  checkChoice('step', step, [512, 1024])
  return broadcom(options, t, GF14)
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
  if (marker < 0)
    rejectArgument(
      RangeError,
      'pageBytes',
      `at most ${512 * Math.floor(chunkBytes / (chunkBytes - 512))} for t = ${t}`,
      options.pageBytes,
    )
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
  const t = readStrength({ t: 16, ...options }, 'marvell')
  if (t !== 16)
    rejectArgument(RangeError, 't', '16', t, 'for 4, 8, 12 or 16 bits in 512 bytes, set step to 2048, 1024, 704 or 512')
  const { pageBytes, step = 2048, stepSpareBytes = step === 2048 ? 32 : undefined } = options
  const { lastSpareBytes = stepSpareBytes } = options
  checkChoice('step', step, [2048, 1024, 704, 512])
  if (stepSpareBytes === undefined) {
    rejectArgument(
      TypeError,
      'stepSpareBytes',
      `given for a step of ${step}`,
      stepSpareBytes,
      'it differs between drivers',
    )
  }
  checkInteger('stepSpareBytes', stepSpareBytes, 0, Number.MAX_SAFE_INTEGER)
  checkInteger('lastSpareBytes', lastSpareBytes, 0, Number.MAX_SAFE_INTEGER)
  rawBytesOf(options)
  // No page is a multiple of 704, so there the last step is shorter.
  const steps = step === 704 ? Math.ceil(pageBytes / step) : countSteps(options, step)
  const eccBytes = 30
  checkSpare(options, (steps - 1) * stepSpareBytes + lastSpareBytes + steps * eccBytes)
  return layoutOf(options, { ...GF15, t, swapNibbles: true, mask: false }, steps, (i) => {
    const data = span(i * (step + stepSpareBytes + eccBytes), Math.min(step, pageBytes - i * step))
    const spare = span(data.offset + data.length, i < steps - 1 ? stepSpareBytes : lastSpareBytes)
    return { data, spare, ecc: span(spare.offset + spare.length, eccBytes) }
  })
}

/** Makes a preset throw where `createNandCodec` would, as for a strength that leaves no room for the data in its field. */
function checked<Options>(preset: (options: Options) => NandLayout): (options: Options) => NandLayout {
  return (options): NandLayout => {
    const layout = preset(options)
    createPageCoder(layout)
    return layout
  }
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
  linux: /* @__PURE__ */ checked(linux),
  linuxHamming: /* @__PURE__ */ checked(linuxHamming),
  omap: /* @__PURE__ */ checked(omap),
  atmel: /* @__PURE__ */ checked(atmel),
  imx: /* @__PURE__ */ checked(imx),
  broadcomOlder: /* @__PURE__ */ checked(broadcomOlder),
  broadcomNewer: /* @__PURE__ */ checked(broadcomNewer),
  allwinner: /* @__PURE__ */ checked(allwinner),
  qualcomm: /* @__PURE__ */ checked(qualcomm),
  marvell: /* @__PURE__ */ checked(marvell),
}

import fc from 'fast-check'
import { slowEncode } from './slow.ts'

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)).filter(
  (character) => character !== '=',
)
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 })

/** Any valid spec. */
export const specs = fc
  .record({
    characters: fc.shuffledSubarray(ASCII, { minLength: 72, maxLength: 72 }),
    bits: fc.constantFrom(1, 2, 3, 4, 5, 5, 6, 6),
    bitOrder: fc.constantFrom(undefined, 'msb', 'lsb'),
    checkTrailingBits: fc.constantFrom(undefined, true, false),
    paddingMode: maybe(fc.constantFrom('required', 'forbidden', 'indifferent')),
    flags: fc.tuple(fc.boolean(), fc.boolean(), fc.boolean()),
    width: maybe(fc.constantFrom(8, 24, 80)),
  })
  .map(({ characters, bits, paddingMode, flags: [pads, ignores, translates], width, ...rest }) => {
    const symbols = characters.slice(0, 2 ** bits).join('')
    const [padding, ignore, cr, lf, ...aliases] = characters.slice(64)
    const canPad = 8 % bits > 0
    const to = symbols[1] + (canPad && pads ? padding : symbols[0]) + (ignores ? ignore : symbols[0])
    return {
      ...rest,
      symbols,
      padding: canPad && pads ? padding : undefined,
      paddingMode: canPad ? paddingMode : undefined,
      ignore: ignores ? ignore : undefined,
      wrap: width && { width, separator: cr + lf },
      translate: translates ? { from: aliases.slice(0, 3).join(''), to } : undefined,
    }
  })

/** One or two encodings joined, then changed in up to three places, mostly to characters that `spec` knows. */
export function textsFor(spec) {
  const special = (spec.padding ?? '=').repeat(3) + (spec.ignore ?? '') + (spec.translate?.from ?? '')
  const character = fc.constantFrom('', ...special, ...spec.symbols.slice(-2), '=', 'é', 'Ł', '\ud83d')
  const edit = fc.tuple(fc.oneof(fc.nat(8), fc.nat()), fc.nat(1), character)
  const parts = fc.array(fc.uint8Array({ maxLength: 40, size: 'max' }), { minLength: 1, maxLength: 2 })
  return fc.tuple(parts, fc.array(edit, { maxLength: 3 })).map(([pieces, edits]) =>
    edits.reduce(
      (text, [fromEnd, removed, inserted]) => {
        const at = text.length - (fromEnd % (text.length + 1))
        return text.slice(0, at) + inserted + text.slice(at + removed)
      },
      pieces.map((bytes) => slowEncode(spec, bytes)).join(''),
    ),
  )
}

export const specsAndTexts = specs.chain((spec) => fc.tuple(fc.constant(spec), textsFor(spec)))

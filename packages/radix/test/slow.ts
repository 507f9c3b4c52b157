// The formats as their descriptions state them, on strings of '0' and '1'. Faults are "kind position".
import { toHex } from '#testing'

function shapeOf({ symbols, bitOrder }) {
  const bits = Math.log2(symbols.length)
  const ordered = (digits) => (bitOrder === 'lsb' ? [...digits].reverse().join('') : digits)
  return {
    bits,
    block: [8, 4, 8, 2, 8, 4][bits - 1],
    spell: (value, width) => ordered(value.toString(2).padStart(width, '0')),
    valueIn: (digits) => Number.parseInt(ordered(digits), 2),
    isValidCount: (count) => (count * bits) % 8 < bits,
  }
}

const groupsOf = (items, size) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size))

export function slowEncode(spec, bytes) {
  const { bits, block, spell, valueIn } = shapeOf(spec)
  const digits = [...bytes].map((byte) => spell(byte, 8)).join('')
  let text = groupsOf(digits, bits)
    .map((group) => spec.symbols[valueIn(group.padEnd(bits, '0'))])
    .join('')
  while (spec.padding && text.length % block) text += spec.padding
  return spec.wrap
    ? groupsOf(text, spec.wrap.width)
        .map((line) => line + spec.wrap.separator)
        .join('')
    : text
}

export function slowDecode(spec, text) {
  const { bits, block, spell, valueIn, isValidCount } = shapeOf(spec)
  const { symbols, paddingMode, padding = paddingMode && '=', translate = { from: '' } } = spec
  const ignored = (spec.ignore ?? '') + (spec.wrap?.separator ?? '')
  const items = text
    .split('')
    .map((character, at) => ({ at, character: translate.to?.[translate.from.indexOf(character)] ?? character }))
    .filter(({ character }) => !ignored.includes(character))
  const isSymbol = ({ character }) => symbols.includes(character)
  const isPadding = ({ character }) => character === padding

  let acceptable = items.length
  while (padding ? acceptable % block : !isValidCount(acceptable)) acceptable--
  const lengthFault = acceptable < items.length && `length ${items[acceptable].at}`
  const stray = items.length % block === 1 && items.at(-1)
  if (!ignored && !paddingMode && lengthFault) return lengthFault
  if (!ignored && paddingMode && stray && !isSymbol(stray) && !isPadding(stray)) return `symbol ${stray.at}`

  const faultOfBlock = (group, kept, isLast) => {
    if (isLast && lengthFault) return lengthFault
    if (!kept.length || !isValidCount(kept.length)) return `padding ${group[kept.length].at}`
    return !kept.every(isSymbol) && `symbol ${kept.find((item) => !isSymbol(item)).at}`
  }
  const faultOfMode = (group, kept, isLast) => {
    const other = group.find((item) => !isSymbol(item))
    const isWhole = kept.length && isValidCount(kept.length)
    if (other && !(isLast && isWhole && kept.every(isSymbol))) return `symbol ${other.at}`
    if (!isWhole) return `length ${text.length}`
    if (paddingMode === 'required' && group.length < block) return `padding ${text.length}`
    return paddingMode === 'forbidden' && other && `padding ${other.at}`
  }

  const bytes = []
  const groups = groupsOf(items, block)
  for (const group of groups) {
    const kept = group.slice(0, group.findLastIndex((item) => !isPadding(item)) + 1)
    const fault = (paddingMode ? faultOfMode : faultOfBlock)(group, kept, group === groups.at(-1))
    if (fault) return fault
    const digits = kept.map(({ character }) => spell(symbols.indexOf(character), bits)).join('')
    for (const byte of groupsOf(digits, 8)) {
      if (byte.length === 8) bytes.push(valueIn(byte))
      else if (byte.includes('1') && spec.checkTrailingBits !== false) return `trailing ${kept.at(-1).at}`
    }
  }
  return toHex(bytes)
}

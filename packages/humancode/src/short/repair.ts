// Finds the human codes that typed characters could be: by Reed-Solomon decoding if there are as many as a code has,
// and by trying each place for any that were dropped or inserted.
import type { Repair } from '../shared/codec.ts'
import { isUnreadable, type TypedCharacter, wordOf } from '../shared/typed-text.ts'
import type { BlockCode } from './block-code.ts'
import { alignmentsOf, type Slip, slipsOf } from './slips.ts'

/** Finding a character at an unknown place uses as much parity as correcting a wrong one. */
const SLIP_COST = 2

/** With less parity, the search for a dropped character would accept a third of all texts. */
const MIN_SEARCH_ECC = 3

/** Parity that must be left after a slip and other typos. A search of the whole code tries more places, so it keeps more. */
const MIN_SPARE_IN_GROUPS = 1
const MIN_SPARE_ANYWHERE = 2

function isDoubtful(character: TypedCharacter): boolean {
  return character.lookAlike || isUnreadable(character)
}

function isSame(a: Repair, b: Repair): boolean {
  return a.word.every((symbol, i) => symbol === b.word[i])
}

/** The code within the correction limit of the first characters of `aligned`. */
function repairSymbols(
  code: BlockCode,
  aligned: TypedCharacter[],
  isQuick?: boolean,
  isErased?: typeof isUnreadable,
): Repair[] {
  const received = wordOf(aligned, isErased, code.length)
  const spare = code.correct(received, isQuick)
  return spare === undefined ? [] : [{ word: received.word, spare, aligned }]
}

/**
 * The code that needs the least correction once `slips` are undone, or none on a tie. Each place that is tried is a
 * chance to accept random text, so other typos are corrected only if they leave `minSpare`.
 */
function repairSlips(code: BlockCode, characters: TypedCharacter[], slips: Slip[], minSpare: number): Repair[] {
  const mostSpare = code.parity - SLIP_COST * slips.length
  if (!slips.length || mostSpare < 0 || code.parity < MIN_SEARCH_ECC) return []
  const alignments = alignmentsOf(characters, slips)
  let repairs = alignments.flatMap((aligned) => repairSymbols(code, aligned, true))
  if (!repairs.length) repairs = alignments.flatMap((aligned) => repairSymbols(code, aligned))
  // Decoding has charged one for each gap, and nothing for the extra characters at the end.
  for (const repair of repairs) repair.spare -= slips.length + repair.aligned.length - code.length
  // Of equals the last is taken, so that the second of a doubled pair is blamed.
  const best = repairs.sort((a, b) => a.spare - b.spare).pop()
  if (!best || best.spare < Math.min(minSpare, mostSpare)) return []
  // An unreadable character says that one belongs there, so it cannot be the extra one.
  if (best.aligned.slice(code.length).some(isUnreadable)) return []
  return repairs.some((other) => other.spare === best.spare && !isSame(other, best)) ? [] : [best]
}

/** Each code that `characters` could be, the likeliest first. */
export function repairsOf(code: BlockCode, characters: TypedCharacter[], group: number): Repair[] {
  const { length, parity } = code
  const surplus = characters.length - length
  const asTyped = surplus ? [] : repairSymbols(code, characters)
  // A look-alike may be an ordinary typo, and then treating it as unreadable uses half as much parity.
  if (!surplus && characters.some(isDoubtful)) asTyped.push(...repairSymbols(code, characters, false, isDoubtful))
  // It takes two slips to keep the length.
  if (asTyped[0]?.spare > parity - 2 * SLIP_COST) return asTyped

  const repairs = repairSlips(code, characters, slipsOf(characters, length, group), MIN_SPARE_IN_GROUPS)
  if (Math.abs(surplus) === 1 && repairs[0]?.spare !== parity - SLIP_COST) {
    const anywhere: Slip = { start: 0, end: length, group, isDrop: surplus < 0 }
    repairs.push(...repairSlips(code, characters, [anywhere], MIN_SPARE_ANYWHERE))
  }
  return [...repairs.filter((repair) => !asTyped.some((other) => isSame(other, repair))), ...asTyped]
}

// Decodes the characters of an RSKEY. The format lets parity be left off the end, so a key that is too short has either
// lost its end or had a character dropped. The sizes of its groups usually tell which.
import { hasFillBits } from '@x/base32'
import type { ReedSolomon } from '@x/reed-solomon/plain'
import { type Checked, confidenceOf, correct, withMissingTail } from '../shared/ezpwd.ts'
import { groupSizesOf } from '../shared/punctuation.ts'
import { endOf, gapAt, type TypedCharacter, wordOf } from '../shared/typed-text.ts'

/** The code of one kind of key. */
export interface KeyCode {
  rs: ReedSolomon
  /** Bits of data. */
  bits: number
  /** Characters in a key. */
  length: number
}

/** A key that typed characters could be. */
export interface KeyRepair extends Checked {
  /** The typed characters, with a gap for each missing one. */
  characters: TypedCharacter[]
}

/** Characters in a group, unless the caller chooses otherwise. */
export const GROUP = 5

/** With less parity, a key that lost its end and has a typo too often looks as if it had only a character dropped. */
const MIN_BLIND_SEARCH_PARITY = 4

function hasErrors({ characters, word }: KeyRepair): boolean {
  return characters.some(({ value }, i) => value >= 0 && value !== word[i])
}

/** The format's own reading: whatever is missing was at the end. */
function repairWithMissingTail({ rs, length }: KeyCode, typed: TypedCharacter[]): KeyRepair | undefined {
  const { parity } = rs
  const missing = length - typed.length
  const characters = withMissingTail(typed, length, endOf(typed[typed.length - 1]))
  const checked = correct(rs, characters)
  if (!checked) return undefined
  const { word, confidence } = checked
  if (2 * missing < parity) return { word, confidence, characters }
  // With half its parity gone, a key is checked but never corrected, and the format rounds the other way.
  if (typed.some(({ value }, i) => value !== word[i])) return undefined
  return { word, confidence: Math.floor(((parity - missing) * 100) / parity), characters }
}

/** The key that needs the least correction if a character was dropped among those from `start` to `end`. None on a tie. */
function repairDrop(code: KeyCode, typed: TypedCharacter[], start: number, end: number): KeyRepair | undefined {
  const { rs, bits, length } = code
  let best: KeyRepair | undefined
  let isTied = false
  for (let at = start; at <= end; at++) {
    const gap = gapAt(at === start ? typed[at].position : endOf(typed[at - 1]))
    const filled = [...typed.slice(0, at), gap, ...typed.slice(at)]
    const characters = withMissingTail(filled, length, endOf(typed[typed.length - 1]))
    const { word, erasures } = wordOf(characters)
    const result = rs.correct(word, { erasures })
    if (!result.ok || !result.spare || hasFillBits(word, bits)) continue
    // The gap has used one parity symbol, and not knowing its place uses another.
    const confidence = confidenceOf(result.spare - 1, rs.parity)
    if (best && confidence === best.confidence) isTied ||= best.word.some((symbol, i) => symbol !== word[i])
    if (best && confidence <= best.confidence) continue
    best = { word, confidence, characters }
    isTied = false
  }
  return isTied ? undefined : best
}

/** The likeliest key for `typed`, which lacks at most as many characters as there is parity. */
export function repairKey(code: KeyCode, typed: TypedCharacter[]): KeyRepair | undefined {
  const missing = code.length - typed.length
  if (!missing) return repairWithMissingTail(code, typed)

  const sizes = groupSizesOf(typed)
  const group = Math.max(...sizes)
  const last = sizes.pop() ?? 0
  const dropped = sizes.reduce((sum, size) => sum + group - size, 0)
  if (dropped === 1) {
    const start = sizes.indexOf(group - 1) * group
    return repairDrop(code, typed, start, start + group - 1)
  }
  // More than that is missing from the groups of a key that was grouped unevenly on purpose.
  if (dropped > 1 && dropped <= missing) return undefined

  // The groups show nothing. Before correcting errors, see whether one dropped character explains everything.
  const withTail = repairWithMissingTail(code, typed)
  if (missing > 1 || (withTail && !hasErrors(withTail))) return withTail
  const withDrop = repairDrop(code, typed, sizes.length > 1 ? typed.length - last : 0, typed.length)
  if (withDrop?.confidence !== confidenceOf(code.rs.parity - 2, code.rs.parity)) return withTail
  const mayBeUsualGroups = sizes.length === 1 && sizes[0] === GROUP - 1
  const mayOverrule = code.rs.parity >= MIN_BLIND_SEARCH_PARITY || mayBeUsualGroups
  return mayOverrule || withDrop.word.every((symbol, i) => symbol === withTail?.word[i]) ? withDrop : withTail
}

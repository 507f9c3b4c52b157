import { checkObject, checkType, describe } from '@x/guards'
import { FOREIGN, IGNORED, type Meanings } from './meanings.ts'
import type { AlphabetSpec } from './spec.ts'

/** Why a spec is invalid. */
export type SpecErrorReason =
  'bad-size' | 'not-ascii' | 'duplicate' | 'extra-padding' | 'wrap-length' | 'wrap-width' | 'from-to' | 'undefined'

/** The `RangeError` that an invalid spec is refused with. */
export interface SpecError extends RangeError {
  readonly reason: SpecErrorReason
}

/** Throws a `SpecError`. */
export function refuseSpec(reason: SpecErrorReason, message: string): never {
  throw Object.assign(new RangeError(message), { reason })
}

/** Gives each of `characters` a meaning in `meanings`, refusing one that is not ASCII or has another already. */
export function assign(
  meanings: Meanings,
  name: string,
  characters: string,
  meaningAt: (index: number) => number,
): void {
  checkType(name, characters, 'string')
  for (let i = 0; i < characters.length; i++) {
    const meaning = meaningAt(i)
    const code = characters.charCodeAt(i)
    if (code > 127) refuseSpec('not-ascii', `${name} must be ASCII, got ${describe(characters[i])}`)
    if (meanings[code] !== FOREIGN && meanings[code] !== meaning) {
      refuseSpec('duplicate', `${name} gives ${describe(characters[i])} a second meaning`)
    }
    meanings[code] = meaning
  }
}

/** New meanings that know the symbols alone. */
export function symbolMeanings(symbols: string): Meanings {
  const meanings = new Int8Array(256).fill(FOREIGN)
  assign(meanings, 'symbols', symbols, (index) => index)
  return meanings
}

/** Adds characters to ignore to `meanings`. */
export function assignIgnored(meanings: Meanings, name: string, characters: string = ''): void {
  assign(meanings, name, characters, () => IGNORED)
}

/** Adds a translation to `meanings`. Each pair may build on those before it. */
export function assignTranslation(meanings: Meanings, translate: AlphabetSpec['translate']): void {
  if (translate === undefined) return
  checkObject('translate', translate)
  const { from, to } = translate
  checkType('translate.from', from, 'string')
  checkType('translate.to', to, 'string')
  if (from.length !== to.length) {
    refuseSpec('from-to', `translate.from and translate.to must be of one length, got ${from.length} and ${to.length}`)
  }
  assign(meanings, 'translate.from', from, (index) => {
    const code = to.charCodeAt(index)
    if (code > 127) refuseSpec('not-ascii', `translate.to must be ASCII, got ${describe(to[index])}`)
    if (meanings[code] === FOREIGN)
      refuseSpec('undefined', `translate.to has ${describe(to[index])}, which has no meaning`)
    return meanings[code]
  })
}

/** What each byte means in an alphabet. Refuses any invalid character, but not the number of symbols. */
export function alphabetMeanings({ symbols, ignore, translate }: AlphabetSpec): Meanings {
  const meanings = symbolMeanings(symbols)
  assignIgnored(meanings, 'ignore', ignore)
  assignTranslation(meanings, translate)
  return meanings
}

/** A deeply frozen copy of a spec, so that later changes to the caller's object mean nothing. */
export function frozenCopy<Spec extends object>(spec: Spec): Spec {
  const entries = Object.entries(spec).map(([key, value]) => [
    key,
    Object(value) === value ? Object.freeze({ ...value }) : value,
  ])
  return Object.freeze(Object.fromEntries(entries))
}

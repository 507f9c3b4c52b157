// Which set a call is meant for. It never guesses between two versions of a file that could both be restored.
import type { Failure } from '../problems.ts'
import { countOf, type FileSet, hasEnough } from './file-set.ts'
import { type SetSummary, summaryOf } from './reports.ts'

/** The option `set` is needed, or it fits no set or several. */
export interface ChoiceFailure extends Failure<'several-sets' | 'unknown-set'> {
  /** The sets to choose from. */
  choices: SetSummary[]
}

/** The one set whose ID begins with `id`. */
export function setWithId(sets: FileSet[], id: string): FileSet | ChoiceFailure {
  const choices = sets.filter(({ shape }) => shape)
  const matches = choices.filter((set) => set.id.startsWith(id.toLowerCase()))
  const match = matches.length === 1 ? matches[0] : matches.find((set) => set.id === id)
  const message = `${matches.length ? 'more than one' : 'no'} set here has an ID that begins with "${id}"`
  return match ?? { ok: false, reason: 'unknown-set', message, choices: choices.map(summaryOf) }
}

/**
 * The set that is meant among `sets`: the largest that has enough shares, unless another is as large, or has enough
 * shares and the same prefix.
 */
export function onlySet(sets: FileSet[]): FileSet | ChoiceFailure {
  const ranked = sets
    .filter(({ host }) => !host)
    .map((set) => ({ set, isEnough: hasEnough(set), count: countOf(set) + set.donors.size }))
    .sort((a, b) => +b.isEnough - +a.isEnough || b.count - a.count)
  const [best] = ranked
  const prefix = best.set.name?.prefix
  const isNamesake = ({ name }: FileSet): boolean => !name || prefix === undefined || name.prefix === prefix
  // A larger set with too few shares may be the newer version, which a smaller old one must not pass for.
  const rivals = ranked.filter(({ set, isEnough, count }) => (isEnough && isNamesake(set)) || count >= best.count)
  if (!best.isEnough || rivals.length === 1) return best.set
  const message = `these are shares of ${rivals.length} different sets`
  return { ok: false, reason: 'several-sets', message, choices: rivals.map(({ set }) => summaryOf(set)) }
}

import { basename, dirname, join } from 'node:path'
import type { JoinSuccess } from '@x/fec'
import { lackingShares, totalOf } from './findings.ts'
import { formatName, parseName, type ShareName } from './names.ts'

/** A file to write. `replaces` is set where it is known to be a bad copy of that share. */
export interface Rewrite {
  path: string
  index: number
  replaces: boolean
}

/**
 * Where each damaged or missing share belongs: a damaged one where it is, a missing one beside the others or in
 * `folder`, and named as they are. Touches no file.
 */
export function planRepair(paths: string[], { set, shares }: JoinSuccess, folder?: string): Rewrite[] {
  const total = totalOf(set)
  const members = paths.filter((_, i) => shares[i].index !== undefined)
  const names = members.flatMap((path) => parseName(path) ?? []).filter((name) => name.total === total)
  const isSibling = (name: ShareName): boolean =>
    name.total === total && names.some(({ prefix, suffix }) => prefix === name.prefix && suffix === name.suffix)

  const rewrites = new Map<string, Rewrite>()
  shares.forEach(({ status, index }, i) => {
    const path = paths[i]
    const name = parseName(path)
    if (index !== undefined && (status === 'damaged' || status === 'truncated')) {
      rewrites.set(path, { path, index, replaces: true })
    } else if (status === 'unreadable' && name && isSibling(name)) {
      // With its header gone, only its name ties it to the set.
      rewrites.set(path, { path, index: name.index, replaces: true })
    }
  })

  const { prefix, suffix } = names[0] ?? { prefix: basename(members[0]), suffix: '.fec' }
  const planned = new Set([...rewrites.values()].map(({ index }) => index))
  const missing = lackingShares(set, shares).filter((index) => !planned.has(index))
  return [
    ...rewrites.values(),
    ...missing.map((index) => {
      const path = join(folder ?? dirname(members[0]), formatName({ prefix, index, total, suffix }))
      return { path, index, replaces: false }
    }),
  ].sort((a, b) => a.index - b.index)
}

import { basename } from 'node:path'

/** The parts of zfec's `PREFIX.I_N` + `SUFFIX`, without any folder. */
export interface ShareName {
  prefix: string
  index: number
  total: number
  suffix: string
}

/** The suffix that shares have unless another is asked for. */
export const DEFAULT_SUFFIX = '.fec'
/** The most shares that a set can have. */
export const MAX_SHARES = 256

/** The file name of a share, its number as wide as the total. Checks nothing. */
export function formatName({ prefix, index, total, suffix }: ShareName): string {
  return `${prefix}.${String(index).padStart(String(total).length, '0')}_${total}${suffix}`
}

/** The parts of the last element of `path`, if it is named as a share. Does not open it. */
export function parseName(path: string): ShareName | undefined {
  const [, prefix, index, total, suffix] = /^(.*)\.(\d{1,3})_(\d{1,3})(?!\d)(.*)$/s.exec(basename(path)) ?? []
  const named = index?.length === total?.length && Number(index) < Number(total)
  return named ? { prefix, index: Number(index), total: Number(total), suffix } : undefined
}

/** Equal for the names of one set's shares. */
export function familyOf(name: ShareName | undefined): string | undefined {
  return name && `${name.prefix}/${name.total}/${name.suffix}`
}

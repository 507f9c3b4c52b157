// Calls written for libfec, ezpwd or reedsolo would otherwise run here, and silently use another code or lose erasures.
import type { ForeignOptions } from '@x/guards'

/** Their option names, each with ours. */
export const FOREIGN_OPTIONS: ForeignOptions = {
  nsym: 'parity',
  nroots: 'parity',
  c_exp: 'symbolBits',
  symsize: 'symbolBits',
  fcr: 'firstRoot',
  gfpoly: 'polynomial',
  prim: 'polynomial or rootStep',
  pad: 'shorter data',
  nsize: 'blockLength',
  erase_pos: 'erasures',
  eras_pos: 'erasures',
  only_erasures: 'maxErrors: 0',
}

/**
 * Rejects an array or other object after a method's last argument, where those libraries take parity or erasures.
 * A number is allowed, because `list.map(rs.encode)` passes an index there.
 */
export function checkNoExtraArgument(extra: unknown, usage: string): void {
  if (extra && typeof extra === 'object') throw new TypeError(`too many arguments; call ${usage}`)
}

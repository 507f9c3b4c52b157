// Calls written for libfec, ezpwd or reedsolo would otherwise run here, and silently use another code or lose erasures.
import { type ForeignOptions, rejectArgument } from '@x/guards'

/** Their option names, each with ours. */
export const FOREIGN_OPTIONS: ForeignOptions = {
  nsym: 'parity',
  nroots: 'parity',
  PAYLOAD: 'parity',
  N: 'symbolBits',
  c_exp: 'symbolBits',
  symsize: 'symbolBits',
  fcr: 'firstRoot',
  gfpoly: 'polynomial',
  prim: 'polynomial (reedsolo) or rootStep (libfec)',
  pad: 'shorter data',
  nsize: 'blockLength',
  erase_pos: 'erasures',
  eras_pos: 'erasures',
  no_eras: 'erasures',
  only_erasures: 'maxErrors: 0',
}

/**
 * Rejects an array or other object after a method's last argument, where those libraries take parity or erasures.
 * A number is allowed, because `list.map(rs.encode)` passes an index there.
 */
export function checkNoExtraArgument(extra: unknown, usage: string): void {
  if (extra && typeof extra === 'object') {
    rejectArgument(TypeError, 'the last argument', 'left out', extra, `call ${usage}`)
  }
}

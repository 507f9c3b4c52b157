import type { BuildOptions } from 'esbuild'
import type { Options } from 'tsup'
import shared from '../../tools/tsup.config.ts'

/**
 * A user's minifier cannot shorten property names, so the build does it for the records that never leave this package.
 * No public option or result, no kernel export and no property of a field may have one of these names.
 */
const INTERNAL_PROPERTIES = /^(SymbolArray|divide|dividend|field|head|magnitudes|order|powers|remainder|tabulate|tail)$/

export default (shared as Options[]).map(
  (build): Options => ({
    ...build,
    esbuildOptions(options: BuildOptions): void {
      options.mangleProps = INTERNAL_PROPERTIES
    },
  }),
)

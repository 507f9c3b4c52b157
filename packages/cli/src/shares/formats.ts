import * as xcodec from '@x/fec'
import * as zfec from '@x/fec/zfec'
import { Option } from 'commander'

/** The share formats, by the name that `--format` takes. */
export const FORMATS = { xcodec, zfec }

/** A value of `--format`. */
export type FormatName = keyof typeof FORMATS

/** A new `--format` option. */
export function formatOption(description: string = 'the format, where the shares do not show it'): Option {
  return new Option('--format <format>', description).choices(Object.keys(FORMATS))
}

// The ways to write a short or a long code.
import { zbase32Symbols } from '@x/base32'
import { checkChoice, checkInteger, checkType } from '@x/guards'
import type { Layout } from './layout.ts'

/** How a code is written. `decode` reads every layout. */
export interface HumanCodeEncodeOptions {
  /** `'pretty'`, the default, has hyphens; `'raw'` has none, whatever `group` is. */
  format?: 'pretty' | 'raw'
  /** Characters between hyphens, or 0 for one group. Default 4. */
  group?: number
  /** Writes the code and its prefix in upper case. Default false. */
  upperCase?: boolean
}

/** Characters in a group, unless the caller chooses otherwise. */
export const GROUP = 4

/** The layout of codes of `length` in the codec's `style`, except where the `options` of a call differ. Checks both. */
export function layoutOf(
  length: number,
  style: HumanCodeEncodeOptions & { prefix?: string },
  options: HumanCodeEncodeOptions = style,
): Layout {
  const {
    format = style.format ?? 'pretty',
    group = style.group ?? GROUP,
    upperCase = style.upperCase ?? false,
  } = options
  checkChoice('format', format, ['pretty', 'raw'])
  checkInteger('group', group, 0, Infinity)
  checkType('upperCase', upperCase, 'boolean')
  const between = format === 'raw' ? '' : '-'
  const styled = (text: string): string => (upperCase ? text.toUpperCase() : text).replaceAll('-', between)
  return {
    symbols: styled(zbase32Symbols),
    lookAlikes: '0lv2',
    resembled: styled('o1uz'),
    start: styled(style.prefix ? `${style.prefix}-` : ''),
    length,
    group,
    between,
  }
}

import * as xcodec from '@x/fec'
import * as zfec from '@x/fec/zfec'

/** `xcodec` has checksums. `zfec` is for zfec's own tools to read. */
export type ShareFormat = 'xcodec' | 'zfec'

/** The calls of each format. */
export const FORMATS = { xcodec, zfec }

/** The number of shares in a set. */
export function totalOf({ dataShards, parityShards }: xcodec.ShareSet): number {
  return dataShards + parityShards
}

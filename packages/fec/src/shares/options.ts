import type { ByteSource } from '@x/support/source'
import type { StreamOptions } from '../streaming/streams.ts'
import type { ByteRange, ShareSet } from './results.ts'

/** A share with random access. `null` or `undefined` stands for a missing one. */
export type ShareSource = Uint8Array | Blob | ByteSource | null | undefined

/** A share as a stream, or with random access, which lets reading go on after an unreadable part. */
export type ShareInput = ReadableStream<Uint8Array> | ShareSource

/** Options of `join`. */
export interface JoinOptions {
  /** The set to read where the shares are of several, from `identifyShares`. Default: the one with the most shares. */
  set?: ShareSet
  /** If the file cannot be restored whole, write all that can be, with zeros for the rest. See `salvaged`. */
  salvage?: boolean
}

/** Options of the calls that read shares which are not arrays. */
export interface ReadOptions extends StreamOptions, Pick<JoinOptions, 'set'> {
  /** The milliseconds that one read of a share may take, after which that share counts as cut short. Default: no limit. */
  timeout?: number
}

/** Options of `joinTo`. */
export interface JoinToOptions extends ReadOptions, JoinOptions {}

/** Options of `joinRange`: the bytes of the file to restore. */
export interface RangeOptions extends ReadOptions, ByteRange {}

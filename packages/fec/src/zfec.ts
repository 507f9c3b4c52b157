/**
 * Reads and writes the share files of the `zfec` command, which have no checksums. Start with `split` and `join`.
 *
 * @packageDocumentation
 */

export type { ByteSource } from '@x/support/source'
export type { ShardCounts, Shards } from './shard-code.ts'
export type * from './shares/options.ts'
export type * from './shares/results.ts'
export type { StreamOptions } from './streaming/streams.ts'
export { identifyShares, inspect, join, joinRange, joinTo, repairTo } from './zfec-format/join.ts'
export { findLengthTie, type ShareExtent, shareExtentOf } from './zfec-format/share-sizes.ts'
export { type SplitToOptions, split, splitTo } from './zfec-format/split.ts'

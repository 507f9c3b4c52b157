/**
 * Erasure codes: spread data over several pieces so that any sufficient number of them give it back. Start with `split`
 * and `join`, whose shares check themselves, or with `createErasureCode` for bare shards.
 *
 * @packageDocumentation
 */
export type { Engine } from '@x/galois'
export type { ByteSource } from '@x/support/source'
export { type CorrectShardsResult, correctShards } from './correct-shards/correct-shards.ts'
export { createErasureCode, type ErasureCode, type ErasureCodeOptions } from './erasure-code.ts'
export { createLeopardCode } from './leopard/code.ts'
export type { Scheme } from './schemes.ts'
export { createShardBuffer, type ShardBuffer } from './shard-buffer.ts'
export type { ReconstructOptions, ReconstructResult, ShardCode, ShardCounts, Shards } from './shard-code.ts'
export type * from './shares/options.ts'
export type * from './shares/results.ts'
export type { StreamOptions } from './streaming/streams.ts'
export { bytesToIdentify } from './xcodec-format/headers.ts'
export { identifyShares, inspect, join, joinRange, joinTo, looksLikeShare, repairTo } from './xcodec-format/join.ts'
export { type SplitOptions, split, splitTo } from './xcodec-format/split.ts'

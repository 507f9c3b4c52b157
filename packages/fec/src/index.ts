export type { Engine } from '@x/galois'
export { createErasureCode, type ErasureCode, type ErasureCodeOptions } from './erasure-code.ts'
export { createLeopardCode } from './leopard/code.ts'
export type { Scheme } from './schemes.ts'
export type { ReconstructOptions, ReconstructResult, ShardCode, ShardCounts, Shards } from './shard-code.ts'
export type {
  JoinRefusal,
  JoinReport,
  JoinResult,
  JoinSuccess,
  ShareFindings,
  ShareReport,
  ShareSet,
  ShareStatus,
} from './shares/results.ts'
export type { StreamOptions } from './streaming/streams.ts'
export { inspect, join, joinTo, looksLikeShare } from './xcodec-format/join.ts'
export { type SplitOptions, split, splitTo } from './xcodec-format/split.ts'

export type { ShardCounts, Shards } from './shard-code.ts'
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
export { inspect, join, joinTo } from './zfec-format/join.ts'
export { type SplitToOptions, split, splitTo } from './zfec-format/split.ts'

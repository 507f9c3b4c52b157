export type { ReconstructOptions, ReconstructResult, ShardCode, ShardCounts, Shards } from './shard-code.ts'

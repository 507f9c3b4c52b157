import type { Engine } from '@x/galois'
import { checkByteArrays, checkOptions, checkOutputsApart, checkType, type ForeignOptions, readOut } from '@x/guards'
import { viewOf } from '@x/support/arrays'

/** The shape of a code: any `dataShards` of the `dataShards + parityShards` restore the rest. */
export interface ShardCounts {
  /** How many shards hold the data. */
  dataShards: number
  /** How many shards are added, which is also how many may be lost. */
  parityShards: number
}

/** zfec's names for the counts. */
export const FOREIGN_COUNTS: ForeignOptions = { k: 'dataShards', m: 'parityShards (the total minus dataShards)' }

/** All shards of a code, data first. `null` or `undefined` marks a lost one. */
export type Shards = readonly (Uint8Array | null | undefined)[]

/** Options of `reconstruct`. */
export interface ReconstructOptions {
  /** Restore and return the data shards alone. Default false. */
  dataOnly?: boolean
  /** Arrays to overwrite instead of new ones: one for each shard to be restored, in the order of their numbers. */
  out?: readonly Uint8Array[]
}

/** The shards, data first, or a failure that lists the lost ones. */
export type ReconstructResult =
  { ok: true; shards: Uint8Array<ArrayBuffer>[] } | { ok: false; reason: 'too-few-shards'; missing: number[] }

/**
 * The methods that every erasure code has, so that one can replace another. All shards of a call have one length.
 * The methods throw a `RangeError` if the arrays of `out` overlap each other, or would overwrite bytes still needed.
 */
export interface ShardCode extends Readonly<ShardCounts> {
  readonly engine: Engine
  /** Returns the parity shards of `data`, as new arrays. Changes nothing. */
  encode(data: readonly Uint8Array[]): Uint8Array<ArrayBuffer>[]
  /** The same, overwriting and returning the option `out`. */
  encode<Out extends readonly Uint8Array[]>(data: readonly Uint8Array[], options: { out: Out }): Out
  /** The same, overwriting and returning `out`. */
  encode<Out extends readonly Uint8Array[]>(data: readonly Uint8Array[], out: Out): Out
  /**
   * Computes the lost shards. Changes only `out`. The result is a new list, with new arrays for the lost shards and your
   * own arrays, not copies, for the others. Does not check those: a damaged shard gives wrong results.
   */
  reconstruct(shards: Shards, options?: ReconstructOptions): ReconstructResult
  /** Whether the parity shards match the data shards. Needs them all. `correctShards` says which one is wrong. */
  verify(shards: readonly Uint8Array[]): boolean
}

/**
 * The arithmetic of one kind of code. Its arguments are already checked, and it always has something to compute. It
 * must itself reject an output that would overwrite a part of an input before that is read.
 */
export interface ShardArithmetic {
  /** Throws if the code cannot take shards of this length. */
  checkShardLength?(length: number): void
  /** Overwrites `parity`. */
  encode(data: readonly Uint8Array[], parity: readonly Uint8Array[]): void
  /** Overwrites `out[i]` with shard `wanted[i]`, given at least `dataShards` of `shards`. `wanted` ascends. */
  rebuild(shards: Shards, wanted: number[], out: Uint8Array[]): void
}

/** Whether two arrays of one length hold the same bytes. Does not compare the lengths. */
export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  const left = viewOf(a)
  const right = viewOf(b)
  const wordsEnd = a.length - (a.length % 4)
  for (let i = 0; i < wordsEnd; i += 4) if (left.getInt32(i, true) !== right.getInt32(i, true)) return false
  for (let i = wordsEnd; i < a.length; i++) if (a[i] !== b[i]) return false
  return true
}

/** Puts the checks and results that all codes share around one code's arithmetic. Does not check the counts. */
export function shardCode(engine: Engine, counts: ShardCounts, arithmetic: ShardArithmetic): ShardCode {
  const { dataShards, parityShards } = counts
  const total = dataShards + parityShards

  function lengthOf(name: string, shards: Shards, count: number, gaps?: boolean): number {
    const length = checkByteArrays(name, shards, count, -1, gaps)
    if (length >= 0) arithmetic.checkShardLength?.(length)
    return length
  }

  function allocate(count: number, length: number): Uint8Array<ArrayBuffer>[] {
    const shards = []
    while (shards.length < count) shards.push(new Uint8Array(length))
    return shards
  }

  function encode(
    data: readonly Uint8Array[],
    given?: readonly Uint8Array[] | { out: readonly Uint8Array[] },
  ): Uint8Array<ArrayBuffer>[] {
    const length = lengthOf('data', data, dataShards)
    const out = readOut(given, 'encode(data, out)')
    if (out !== undefined) {
      checkByteArrays('out', out, parityShards, length)
      checkOutputsApart('out', out)
    }
    const parity = out ?? allocate(parityShards, length)
    if (parityShards) arithmetic.encode(data, parity)
    return parity as Uint8Array<ArrayBuffer>[]
  }

  function reconstruct(shards: Shards, options: ReconstructOptions = {}): ReconstructResult {
    checkOptions(options, 'reconstruct(shards, { dataOnly, out }), with null in place of each lost shard')
    const length = lengthOf('shards', shards, total, true)
    const { dataOnly = false, out } = options
    checkType('dataOnly', dataOnly, 'boolean')
    const missing: number[] = []
    for (let i = 0; i < total; i++) if (!shards[i]) missing.push(i)
    if (missing.length > parityShards) return { ok: false, reason: 'too-few-shards', missing }

    const restored = shards.slice(0, dataOnly ? dataShards : total) as Uint8Array<ArrayBuffer>[]
    const wanted = dataOnly ? missing.filter((index) => index < dataShards) : missing
    if (out !== undefined) {
      checkByteArrays('out', out, wanted.length, length)
      // The surviving shards in `restored` are a part of the result.
      checkOutputsApart('out', out, 'shards', restored)
    }
    const rebuilt = (out as Uint8Array<ArrayBuffer>[] | undefined) ?? allocate(wanted.length, length)
    if (wanted.length) arithmetic.rebuild(shards, wanted, rebuilt)
    for (let i = 0; i < wanted.length; i++) restored[wanted[i]] = rebuilt[i]
    return { ok: true, shards: restored }
  }

  function verify(shards: readonly Uint8Array[]): boolean {
    lengthOf('shards', shards, total)
    return encode(shards.slice(0, dataShards)).every((parity, i) => sameBytes(parity, shards[dataShards + i]))
  }

  return { engine, dataShards, parityShards, encode, reconstruct, verify }
}

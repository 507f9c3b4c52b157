import { join } from 'node:path'
import { createErasureCode, type Scheme } from '@x/fec'
import { type Bench, same } from '../harness/bench.ts'
import type { Contender } from '../harness/measure.ts'
import { compileDriver, debianVersion, npmPeer, runDriver } from '../harness/peers.ts'

/** Make the parity of `data`, or rebuild the first `parityShards` data shards from all the others. */
export interface ErasureJob {
  task: 'encode' | 'rebuild'
  data: Uint8Array[]
  parityShards: number
}

/** A peer, ready to take a job. */
export type ErasurePeer = (job: ErasureJob) => Contender

interface NativeAddon {
  create(dataShards: number, parityShards: number): Buffer
  encode(...args: unknown[]): void
}

interface WasmCode {
  encode(shards: Uint8Array, dataShards: number, parityShards: number): number
  reconstruct(shards: Uint8Array, dataShards: number, parityShards: number, present: boolean[]): number
}

/** What the job reads and must produce under one scheme. */
export function shardsOf(
  { task, data, parityShards }: ErasureJob,
  scheme: Scheme,
): { given: Uint8Array[]; expected: Buffer } {
  const parity = createErasureCode({ dataShards: data.length, parityShards, scheme }).encode(data)
  return task === 'encode'
    ? { given: data, expected: Buffer.concat(parity) }
    : { given: [...data.slice(parityShards), ...parity], expected: Buffer.concat(data.slice(0, parityShards)) }
}

function driverPeer(name: string, version: string, scheme: Scheme, [program, ...script]: string[]): ErasurePeer {
  return (job: ErasureJob): Contender => {
    const { given, expected } = shardsOf(job, scheme)
    const input = Buffer.concat(given)
    const args = [...script, given.length, job.parityShards, given[0].length, job.task]
    return {
      name,
      version,
      verify: (): boolean => same(runDriver(program, [...args, 0], input), expected),
      sample: (seconds: number): number => Number(runDriver(program, [...args, seconds], input)),
    }
  }
}

function isal(name: string, vectors: 'best' | 'sse'): ErasurePeer {
  if (vectors === 'sse' && process.arch !== 'x64') throw new Error('it needs an x86-64 processor')
  return driverPeer(name, debianVersion('libisal-dev'), 'cauchy', [compileDriver('isal', 'isal'), vectors])
}

function nativeAddon(): ErasurePeer {
  const peer = npmPeer('@ronomon/reed-solomon', '6.0.0')
  const addon = peer.require<NativeAddon>()
  return ({ task, data, parityShards }: ErasureJob): Contender => {
    const context = addon.create(data.length, parityShards)
    const buffer = Buffer.concat(data)
    const parity = Buffer.alloc(parityShards * data[0].length)
    const all = 2 ** (data.length + parityShards) - 1
    const compute = (targets: number): Promise<void> =>
      new Promise((resolve, reject) => {
        const done = (error?: Error): void => (error ? reject(error) : resolve())
        addon.encode(context, all ^ targets, targets, buffer, 0, buffer.length, parity, 0, parity.length, done)
      })
    const firstData = 2 ** parityShards - 1
    const allParity = firstData << data.length
    return {
      name: '@ronomon/reed-solomon',
      version: peer.version,
      // Its code is none of our schemes, so a round trip is the check.
      async verify(): Promise<boolean> {
        await compute(allParity)
        buffer.fill(0, 0, parity.length)
        await compute(firstData)
        return same(buffer, Buffer.concat(data))
      },
      run: (): Promise<void> => compute(task === 'encode' ? allParity : firstData),
    }
  }
}

function wasmPort(): ErasurePeer {
  const peer = npmPeer('@digitaldefiance/reed-solomon-erasure.wasm', '1.0.2')
  const { ReedSolomonErasure } = peer.require<{ ReedSolomonErasure: { fromCurrentDirectorySync(): WasmCode } }>()
  const code = ReedSolomonErasure.fromCurrentDirectorySync()
  return (job: ErasureJob): Contender => {
    const { task, data, parityShards } = job
    const { given, expected } = shardsOf(job, 'backblaze')
    const gap = new Uint8Array(expected.length)
    const shards = Buffer.concat(task === 'encode' ? [...given, gap] : [gap, ...given])
    const present = Array.from({ length: data.length + parityShards }, (_, i) => i >= parityShards)
    const run = (): number =>
      task === 'encode'
        ? code.encode(shards, data.length, parityShards)
        : code.reconstruct(shards, data.length, parityShards, present)
    const made = task === 'encode' ? shards.subarray(-gap.length) : shards.subarray(0, gap.length)
    return {
      name: 'reed-solomon-erasure.wasm',
      version: peer.version,
      run,
      verify: (): boolean => run() === 0 && same(made, expected),
    }
  }
}

/** The peers that can be had here; the others are reported as skipped. May install and compile. */
export async function erasurePeers(bench: Bench): Promise<ErasurePeer[]> {
  const zfec = ['/usr/bin/python3', join(import.meta.dirname, '../peers/zfec_driver.py')]
  return [
    await bench.peer('@ronomon/reed-solomon', nativeAddon),
    await bench.peer('reed-solomon-erasure.wasm', wasmPort),
    await bench.peer('zfec', () => driverPeer('zfec', debianVersion('python3-zfec'), 'zfec', zfec)),
    await bench.peer('ISA-L', () => isal('ISA-L', 'best')),
    await bench.peer('ISA-L, 128-bit', () => isal('ISA-L, 128-bit', 'sse')),
  ].filter((peer) => peer !== undefined)
}

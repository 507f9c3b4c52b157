import { createErasureCode, type ErasureCode } from '@x/fec'

/** The message's number (4 bytes), its length (4) and the packet's place in it (1). */
const HEADER_BYTES = 9
const MAX_SHARD_BYTES = 1200
/** 200 data shards and their 50 parity shards stay within the code's limit of 256. */
const MAX_MESSAGE_BYTES = 200 * MAX_SHARD_BYTES
const REMEMBERED_MESSAGES = 64

interface Arrival {
  code: ErasureCode
  /** Emptied once the message has been delivered. */
  shards: (Uint8Array | null)[]
}

/** Both ends compute the counts from the message's length, so the header does not need to carry them. */
function shapeOf(length: number): { dataShards: number; parityShards: number; shardBytes: number } {
  const dataShards = Math.ceil(length / MAX_SHARD_BYTES) || 1
  return { dataShards, parityShards: Math.ceil(dataShards / 4), shardBytes: Math.ceil(length / dataShards) }
}

/** The packets of a message. Any fifth of them may be lost. Each message needs an `id` of its own, below 2^32. */
export function packetsOf(id: number, message: Uint8Array): Uint8Array<ArrayBuffer>[] {
  if (message.length > MAX_MESSAGE_BYTES) throw new RangeError(`A message holds at most ${MAX_MESSAGE_BYTES} bytes`)
  const { dataShards, parityShards, shardBytes } = shapeOf(message.length)
  const packets = Array.from({ length: dataShards + parityShards }, (_, index) => {
    const packet = new Uint8Array(HEADER_BYTES + shardBytes)
    const header = new DataView(packet.buffer)
    header.setUint32(0, id)
    header.setUint32(4, message.length)
    header.setUint8(8, index)
    packet.set(message.subarray(index * shardBytes, (index + 1) * shardBytes), HEADER_BYTES)
    return packet
  })
  // The parity is written straight into the last packets.
  const shards = packets.map((packet) => packet.subarray(HEADER_BYTES))
  createErasureCode({ dataShards, parityShards }).encode(shards.slice(0, dataShards), shards.slice(dataShards))
  return packets
}

/** Returns a function that takes packets in any order, and calls `deliver` as soon as a message is complete. */
export function createReceiver(deliver: (id: number, message: Uint8Array) => void): (packet: Uint8Array) => void {
  const arrivals = new Map<string, Arrival>()

  return (packet: Uint8Array): void => {
    if (packet.length < HEADER_BYTES) return
    const header = new DataView(packet.buffer, packet.byteOffset)
    const [id, length, index] = [header.getUint32(0), header.getUint32(4), header.getUint8(8)]
    const { dataShards, parityShards, shardBytes } = shapeOf(length)
    if (length > MAX_MESSAGE_BYTES || packet.length !== HEADER_BYTES + shardBytes) return

    const key = `${id} ${length}`
    const arrival = arrivals.get(key) ?? {
      code: createErasureCode({ dataShards, parityShards }),
      shards: new Array(dataShards + parityShards).fill(null),
    }
    arrivals.set(key, arrival)
    const [oldest] = arrivals.keys()
    if (arrivals.size > REMEMBERED_MESSAGES) arrivals.delete(oldest)
    if (index >= arrival.shards.length) return
    arrival.shards[index] = new Uint8Array(packet.subarray(HEADER_BYTES))

    const result = arrival.code.reconstruct(arrival.shards, { dataOnly: true })
    if (!result.ok) return
    arrival.shards = []
    const padded = new Uint8Array(dataShards * shardBytes)
    for (const [i, shard] of result.shards.entries()) padded.set(shard, i * shardBytes)
    deliver(id, padded.subarray(0, length))
  }
}

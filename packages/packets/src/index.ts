/**
 * Recovers lost datagrams of a live stream without asking for them again, with forward error correction over a sliding
 * window. Start with {@link createPacketEncoder} and {@link createPacketDecoder}.
 *
 * @packageDocumentation
 */
export { createPacketDecoder, type PacketDecoder } from './decoder.ts'
export { createPacketEncoder, type PacketEncoder, type PacketEncoderOptions } from './encoder.ts'
export { MAX_DATAGRAM_BYTES, MAX_OVERHEAD_BYTES } from './format.ts'
export type { Datagram, PacketStats } from './results.ts'

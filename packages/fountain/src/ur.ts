/**
 * Uniform Resources (UR): the `ur:bytes/1-9/…` text that hardware wallets show as animated QR codes. Start with
 * {@link createUrEncoder} and {@link createUrDecoder}.
 *
 * @packageDocumentation
 */
export { type CborBytesResult, decodeCborBytes, encodeCborBytes } from './cbor.ts'
export { type BytewordsOptions, decodeBytewords, encodeBytewords } from './text/bytewords.ts'
export { createUrDecoder, type UrDecoder, type UrResult } from './text/ur-decoder.ts'
export { createUrEncoder, type UrEncoder, type UrEncoderOptions } from './text/ur-encoder.ts'

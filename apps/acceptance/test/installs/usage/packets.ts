import { createPacketDecoder, createPacketEncoder } from '@x/packets'

const [, repair] = createPacketEncoder({ redundancy: 1 }).push(Uint8Array.of(1, 2, 3))
const [{ data, recovered }] = createPacketDecoder().push(repair)
console.log(recovered && new Blob([data]).size === 3)

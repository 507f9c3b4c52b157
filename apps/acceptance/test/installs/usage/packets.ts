import { createPacketDecoder, createPacketEncoder } from '@x/packets'

const repairs = createPacketEncoder({ redundancy: 1 })
  .push(Uint8Array.of(1, 2, 3))
  .slice(1)
const datagrams = repairs.flatMap(createPacketDecoder().push)
console.log(datagrams.some(({ data, recovered }) => recovered && new Blob([data]).size === 3))

import { createFountainDecoder, createFountainEncoder } from '@x/fountain'
import { createUrDecoder, createUrEncoder } from '@x/fountain/ur'

const bytes = createFountainDecoder().add(createFountainEncoder(Uint8Array.of(0x41, 7)).part(1))
const text = createUrDecoder().add(createUrEncoder(Uint8Array.of(0x41, 7), { type: 'bytes' }).part(1))
console.log(bytes.ok && bytes.data && text.ok && text.data && new Blob([bytes.data, text.data]).size === 4)

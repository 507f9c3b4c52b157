import { base32 } from '@x/base32'

const text: string = base32.encode(Uint8Array.of(1, 2, 3))
console.log(new Blob([base32.decode(text)]).size === 3)

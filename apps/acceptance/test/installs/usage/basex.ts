import { base58 } from '@x/basex'

const text: string = base58.encode(Uint8Array.of(0, 57))
console.log(text === '1z' && new Blob([base58.decode(text)]).size === 2)

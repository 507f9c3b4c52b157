import { base64Url } from '@x/base64'

const text: string = base64Url.encode(Uint8Array.of(251, 255))
console.log(text === '-_8=' && new Blob([base64Url.decode(text)]).size === 2)

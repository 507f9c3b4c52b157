import { hamming32 } from '@x/secded'

const result = hamming32.decode(hamming32.encode(1234) ^ 16)
console.log(result.ok ? result.value === 1234 : result.reason)

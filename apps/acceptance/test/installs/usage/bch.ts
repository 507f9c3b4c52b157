import { createBch } from '@x/bch'

const bch = createBch({ m: 8, t: 2 })
const result = bch.decode(bch.encode(Uint8Array.of(1, 2, 3)).fill(0, 0, 2))
console.log(result.ok ? new Blob([result.data]).size === 3 && result.corrected.length === 2 : result.reason)

import { join, split } from '@x/fec'

const shares = split(Uint8Array.of(1, 2, 3), { dataShards: 2, parityShards: 2 })
const result = join(shares.slice(2))
console.log(result.ok ? new Blob([result.data]).size === 3 : result.reason)

import { createReedSolomon, qr } from '@x/reed-solomon'

const rs = createReedSolomon({ ...qr, parity: 10 })
const result = rs.decode(rs.encode(Uint8Array.of(1, 2, 3)).fill(0, 0, 2))
console.log(result.ok ? new Blob([result.data]).size === 3 && result.corrected.length === 2 : result.reason)

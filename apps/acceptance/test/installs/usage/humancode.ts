import { createHumanCode } from '@x/humancode'

const code = createHumanCode({ bits: 24, ecc: 4 })
const text: string = code.encode(Uint8Array.of(1, 2, 3))
const result = code.decode(`9${text.slice(1)}`)
console.log(result.ok ? result.code === text && new Blob([result.data]).size === 3 : result.reason)

import { createField } from '@x/galois'

const field = createField({ bits: 8 })
const product: number = field.mul(7, field.inv(7))
console.log(product === 1)

export type { Engine } from '@x/galois'
export { createBch } from './bch.ts'
export {
  createNandBch,
  type NandBch,
  type NandBchOptions,
  type NandCorrectOptions,
  type NandCorrectResult,
} from './nand.ts'
export type { BchOptions } from './options.ts'
export type * from './types.ts'

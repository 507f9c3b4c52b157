// Argument checks. Each throws a TypeError or RangeError that names the argument, its value and what is allowed.
// Messages are built only on failure.
export { checkArray, checkByteArrays, checkBytes, checkLength, checkNoOverlap, isBytes } from './arrays.ts'
export { describe, rejectArgument } from './messages.ts'
export { checkOptions, type ForeignOptions, readOut } from './options.ts'
export { checkOutputsApart } from './outputs.ts'
export { checkChoice, checkInteger, checkObject, checkType } from './values.ts'

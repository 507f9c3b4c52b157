// The code in use, with the names of src/code.ts.

export let codeOrder: u32 = 0
export let parity: u32 = 0
export let firstRoot: u32 = 0
export let rootStep: u32 = 0

/** Chooses the code. Its field's tables must be in memory too. */
export function selectCode(newOrder: u32, newParity: u32, newFirstRoot: u32, newRootStep: u32): void {
  codeOrder = newOrder
  parity = newParity
  firstRoot = newFirstRoot
  rootStep = newRootStep
}

/**
 * Protects files where they lie with PAR2 recovery files, from Node: {@link createPar2Files}, {@link verifyPar2Files},
 * {@link repairPar2Files} and {@link updatePar2Files} do what `xcodec par2` does, on several threads. They never print,
 * exit or install signal handlers.
 *
 * @packageDocumentation
 */
export type { Par2Weakness } from './par2/condition.ts'
export { type CreatePar2FilesOptions, type CreatePar2FilesResult, createPar2Files } from './par2/create.ts'
export { type RepairPar2FilesOptions, type RepairPar2FilesResult, repairPar2Files } from './par2/repair.ts'
export type { Skipped } from './par2/select.ts'
export type { Par2FilesOptions } from './par2/session.ts'
export { type UpdatePar2FilesOptions, type UpdatePar2FilesResult, updatePar2Files } from './par2/update/update.ts'
export { type VerifyPar2FilesOptions, type VerifyPar2FilesResult, verifyPar2Files } from './par2/verify.ts'

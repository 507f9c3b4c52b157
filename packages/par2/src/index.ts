/**
 * Protects files with PAR2 recovery files, which lie beside the untouched originals and work with par2cmdline and other
 * PAR2 programs. Start with {@link createPar2}, then use {@link verifyPar2} and {@link repairPar2}.
 *
 * @packageDocumentation
 */
export { activeEngine, type Engine } from '@x/galois'
export { type CreatePar2Result, createPar2, createPar2To } from './create/create.ts'
export type { CreatePar2Options } from './create/plan.ts'
export { type Par2Plan, planPar2 } from './create/preview.ts'
export type { Par2VolumePlan } from './create/volumes.ts'
export type { Par2UnusableName } from './entries.ts'
export type { Par2Input, Par2Output, Par2Reader, Par2Unreadable, Par2Writer } from './files.ts'
export type { Par2NameOptions } from './names.ts'
export type { Md5Hash, Par2Options, Par2Progress, Par2Task } from './options.ts'
export type { Par2VolumeReport } from './packets/collect.ts'
export {
  type Par2Target,
  type RepairPar2Failure,
  type RepairPar2Result,
  repairPar2,
  repairPar2To,
} from './repair/repair.ts'
export { type Par2FileInfo, type Par2Origin, type Par2Set, type Par2SetFailure, readPar2 } from './set.ts'
export { runPar2Task } from './threads/task.ts'
export {
  type Par2FileReport,
  type Par2Partial,
  type Par2Report,
  type Par2Shortfall,
  type Par2Unchecked,
  type VerifyPar2Options,
  type VerifyPar2Result,
  verifyPar2,
} from './verify/verify.ts'

// Committing the plan for one set. Each share stands or falls alone, so one bad disk does not stop the others.
import { dirname } from 'node:path'
import { range } from '@x/support/arrays'
import { groupBy } from '../../collections.ts'
import { backupPath, temporaryPath } from '../../disk/leftovers.ts'
import { commit, type Output, openOutput, writableOf } from '../../disk/output.ts'
import { fileError, type Problem, problemOf } from '../../problems.ts'
import { readSet } from '../findings.ts'
import { FORMATS, totalOf } from '../formats.ts'
import type { Repair } from './evidence.ts'
import {
  displacedBy,
  leftAlone,
  objectionBeforeWriting,
  objectionsAfterWriting,
  otherVersionAt,
  safeDisplacements,
} from './objections.ts'
import type { Rewrite } from './plan.ts'

/** The shares that were written, and for each of the others why it was not. */
export interface Outcome {
  written: Rewrite[]
  failures: Map<Rewrite, Problem>
}

/** The share of another version goes back among the leftovers, as if its split had been killed before or after. */
function nameToKeep(repair: Repair, rewrite: Rewrite): string | undefined {
  const { store } = rewrite.place
  const other = rewrite.replacesLink ? undefined : otherVersionAt(repair, rewrite)
  return other && (other.version === 'older' ? backupPath(store) : temporaryPath(dirname(store)))
}

function open(repair: Repair, rewrite: Rewrite): Output {
  const { call, findings, force } = repair
  const { path, occupant, replacesLink } = rewrite
  const holders = [...findings.files].filter(([, { index }]) => index !== undefined).map(([file]) => file)
  const siblings = [...holders, ...findings.set.donors.keys()].flatMap(({ facts }) => facts ?? [])
  // A share keeps the mode and the owner that it had, and a new one takes those of its siblings.
  if (!occupant?.facts || replacesLink)
    return openOutput(call, path, { force, replacesLink, sources: siblings, owner: siblings[0] })
  const sources = holders.includes(occupant) ? [] : siblings
  return openOutput(call, path, { replaces: occupant.facts, sources, keepAs: nameToKeep(repair, rewrite) })
}

/** Writes the shares of a plan under temporary names, checks the plan against them, and gives them their names. */
export async function carryOut(repair: Repair, plan: Rewrite[]): Promise<Outcome> {
  const { call, findings, report } = repair
  const outputs = new Map<Rewrite, Output>()
  const failures = new Map<Rewrite, Problem>()
  const written: Rewrite[] = []

  function fail(rewrite: Rewrite, problem: Problem): void {
    outputs.get(rewrite)?.discard?.()
    outputs.delete(rewrite)
    failures.set(rewrite, problem)
  }

  async function attemptOn(rewrites: Rewrite[], work: (outputs: Output[]) => unknown): Promise<void> {
    try {
      await work(rewrites.flatMap((rewrite) => outputs.get(rewrite) ?? []))
    } catch (error) {
      call.signal.throwIfAborted()
      const problem = problemOf(error)
      for (const rewrite of rewrites) fail(rewrite, problem)
    }
  }

  async function compute(): Promise<void> {
    const byIndex = groupBy(outputs.keys(), ({ index }) => index)
    const writables = range(0, totalOf(report.set)).map((index) => {
      const rewrites = byIndex.get(index)
      async function write(chunk: Uint8Array): Promise<void> {
        for (const rewrite of rewrites ?? []) await attemptOn([rewrite], ([output]) => output?.write(chunk))
      }
      return rewrites && writableOf(write)
    })
    const { repairTo } = FORMATS[findings.set.format]
    const again = await readSet(call, findings.set, 'repairing', (shares, options) =>
      repairTo(shares, writables, { ...options, reuseChunks: true }),
    )
    // A share that fails only now can leave zfec's format with less to go on than the plan assumed.
    if (!again.ok || again.length !== report.length || again.verified !== report.verified) {
      throw fileError('changed', plan[0].path, 'the shares did not read the same way twice; try again')
    }
    await Promise.all([...outputs].map(([rewrite, output]) => attemptOn([rewrite], output.finish)))
  }

  async function commitTogether(rewrites: Rewrite[]): Promise<void> {
    await attemptOn(rewrites, (some) => commit(call, some))
    written.push(...rewrites.filter((rewrite) => !failures.has(rewrite)))
  }

  /** A share under the wrong name is replaced last, once it is safe under its own. */
  async function commitAll(): Promise<void> {
    const displacing = [...outputs.keys()].filter((rewrite) => displacedBy(repair, rewrite) !== undefined)
    for (const rewrite of [...outputs.keys()]) if (!displacing.includes(rewrite)) await commitTogether([rewrite])
    const safe = safeDisplacements(repair, displacing, written)
    await commitTogether(safe)
    for (const rewrite of displacing.filter((other) => !safe.includes(other))) {
      fail(
        rewrite,
        leftAlone('only-copy', rewrite.path, `it holds the only copy of share ${displacedBy(repair, rewrite)}`),
      )
    }
  }

  try {
    for (const rewrite of plan) {
      const objection = objectionBeforeWriting(repair, rewrite)
      if (objection) fail(rewrite, objection)
      else await attemptOn([rewrite], () => outputs.set(rewrite, open(repair, rewrite)))
    }
    if (outputs.size) await compute()
    const computed = new Map([...outputs].map(([{ index }, { temporary = '' }]) => [index, temporary]))
    const objections = await objectionsAfterWriting(repair, [...outputs.keys()], computed)
    for (const [rewrite, objection] of objections) fail(rewrite, objection)
    await commitAll()
  } finally {
    for (const output of outputs.values()) output.discard?.()
  }
  return { written: written.sort((a, b) => a.index - b.index), failures }
}

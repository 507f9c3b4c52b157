// Carries out the plan for one set. Each share stands or falls alone, so one bad disk does not stop the others.
import { CommandError, causeOf } from '../errors.ts'
import { commit, type Output, openOutput } from '../output.ts'
import { groupBy, totalOf } from './file-set.ts'
import { readSet } from './findings.ts'
import { FORMATS } from './formats.ts'
import { lossError } from './messages.ts'
import {
  displacedBy,
  objectionBeforeWriting,
  objectionsAfterWriting,
  type Repair,
  safeDisplacements,
} from './repair-checks.ts'
import type { Rewrite } from './repair-plan.ts'

/** The shares that were written, and for each of the others why it was not. */
export interface Outcome {
  written: Rewrite[]
  failures: Map<Rewrite, string>
}

function open({ findings, force }: Repair, { path, occupant }: Rewrite, sync: boolean): Output {
  const siblings = [...findings.files].flatMap(([file, { index }]) => (index !== undefined && file.stats) || [])
  // A share keeps the mode and the owner that it had, and a new one takes those of its siblings.
  if (occupant?.stats) {
    const isSibling = siblings.includes(occupant.stats)
    return openOutput(path, { replaces: occupant.stats, sources: isSibling ? [] : siblings, sync })
  }
  return openOutput(path, { force, sources: siblings, owner: siblings[0], sync })
}

/** Writes the shares of a plan under temporary names, checks the plan against them, and gives them their names. */
export async function carryOut(repair: Repair, plan: Rewrite[], sync: boolean): Promise<Outcome> {
  const { findings, report, sets } = repair
  const outputs = new Map<Rewrite, Output>()
  const failures = new Map<Rewrite, string>()
  const written: Rewrite[] = []

  function fail(rewrite: Rewrite, reason: string): void {
    outputs.get(rewrite)?.discard()
    outputs.delete(rewrite)
    failures.set(rewrite, reason)
  }

  async function attemptOn(rewrites: Rewrite[], work: (outputs: Output[]) => unknown): Promise<void> {
    try {
      await work(rewrites.flatMap((rewrite) => outputs.get(rewrite) ?? []))
    } catch (error) {
      for (const rewrite of rewrites) fail(rewrite, causeOf(error))
    }
  }

  async function compute(): Promise<void> {
    const byIndex = groupBy(outputs.keys(), ({ index }) => index)
    const writableFor = (rewrites: Rewrite[]): WritableStream<Uint8Array> =>
      new WritableStream({
        async write(chunk: Uint8Array): Promise<void> {
          for (const rewrite of rewrites) await attemptOn([rewrite], ([output]) => output?.write(chunk))
        },
      })
    const writables = Array.from({ length: totalOf(report.set) }, (_, index) => byIndex.get(index)).map(
      (rewrites) => rewrites && writableFor(rewrites),
    )
    const { repairTo } = FORMATS[findings.set.format]
    const again = await readSet(findings.set, sets, 'repairing', (shares, options) =>
      repairTo(shares, writables, { ...options, reuseChunks: true }),
    )
    if (!again.report.ok) throw lossError(again, again.report, 'the file')
    // A share that fails only now can leave zfec's format with less to go on than the plan assumed.
    if (again.report.length !== report.length || again.report.verified !== report.verified) {
      throw new CommandError('the shares did not read the same way twice; try again')
    }
    await Promise.all([...outputs].map(([rewrite, output]) => attemptOn([rewrite], () => output.finish())))
  }

  async function commitTogether(rewrites: Rewrite[]): Promise<void> {
    await attemptOn(rewrites, commit)
    written.push(...rewrites.filter((rewrite) => !failures.has(rewrite)))
  }

  try {
    for (const rewrite of plan) {
      const objection = objectionBeforeWriting(repair, rewrite)
      if (objection) fail(rewrite, objection)
      else await attemptOn([rewrite], () => outputs.set(rewrite, open(repair, rewrite, sync)))
    }
    if (outputs.size) await compute()
    const computed = new Map([...outputs].map(([{ index }, { replacement }]) => [index, replacement?.temporary ?? '']))
    for (const [rewrite, objection] of await objectionsAfterWriting(repair, [...outputs.keys()], computed))
      fail(rewrite, objection)

    // A share under the wrong name is replaced last, once it is safe under its own.
    const displacing = [...outputs.keys()].filter((rewrite) => displacedBy(repair, rewrite) !== undefined)
    for (const rewrite of [...outputs.keys()]) if (!displacing.includes(rewrite)) await commitTogether([rewrite])
    const safe = safeDisplacements(repair, displacing, written)
    await commitTogether(safe)
    for (const rewrite of displacing) {
      if (!safe.includes(rewrite))
        fail(rewrite, `left ${rewrite.path} alone: it holds the only copy of share ${displacedBy(repair, rewrite)}`)
    }
  } finally {
    for (const output of outputs.values()) output.discard()
  }
  return { written: written.sort((a, b) => a.index - b.index), failures }
}

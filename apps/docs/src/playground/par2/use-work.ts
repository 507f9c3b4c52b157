import type { Par2Options } from '@x/par2'
import { type Ref, ref, shallowRef, watch } from 'vue'
import { type Picked, readableFile } from '../parts/picked.ts'
import { type Outcome, refusal } from './outcome.ts'

/** What a step does with its files. */
export type Work = (files: File[], options: Par2Options) => Promise<Outcome[]>

/** How far a step has come. */
export interface Working {
  outcomes: Ref<Outcome[]>
  /** From 0 to 1, while the work runs. */
  progress: Ref<number | undefined>
  /** The names of the entries that were left out. */
  unreadable: Ref<string[]>
}

/** Does the work on the entries that can be read, and starts again whenever either changes. */
export function useWork(entries: Ref<Picked[]>, work: () => Work): Working {
  const outcomes = shallowRef<Outcome[]>([])
  const progress = ref<number>()
  const unreadable = shallowRef<string[]>([])

  watch([entries, work], async ([picked, run], _, onCleanup) => {
    const controller = new AbortController()
    const { signal } = controller
    onCleanup(() => controller.abort())
    outcomes.value = []
    progress.value = 0
    const opened = await Promise.all(picked.map(readableFile))
    if (signal.aborted) return
    unreadable.value = picked.filter((_, i) => !opened[i]).map(({ name }) => name)

    const files = opened.filter((file) => file !== undefined)
    const onProgress: Par2Options['onProgress'] = ({ done, total }) => {
      if (!signal.aborted) progress.value = total && done / total
    }
    const refuse = (error: Error): Outcome[] => [refusal('These files cannot be used', error.message || error.name)]
    const results = files.length ? await run(files, { signal, onProgress }).catch(refuse) : []
    if (signal.aborted) return
    outcomes.value = results
    progress.value = undefined
  })
  return { outcomes, progress, unreadable }
}

import { computed, onUnmounted, type Ref, ref, shallowRef, watch } from 'vue'
import { sizeOf } from '../parts/files.ts'
import { type Picked, UNREADABLE } from '../parts/picked.ts'
import { counted, type Verdict } from '../parts/verdict.ts'
import { type Joiner, startJoiner } from './joiner.ts'
import type { Job, Reply } from './worker.ts'

/** The worker holds the file and all its shares, which can be nine times as large. */
export const MAX_BYTES = 100_000_000
/** Below this, a join is over before a busy sign could be read. */
const QUICK_BYTES = 1_000_000

/** The demo's file, and what has become of it. */
export interface Shares {
  /** Absent if what was picked was refused. */
  file: Ref<File | undefined>
  reply: Ref<Reply | undefined>
  verdict: Ref<Verdict>
  open(picked: Picked[]): Promise<void>
}

function objectionTo(picked: Picked[]): Omit<Verdict, 'tone'> | undefined {
  const [{ name, file }] = picked
  if (picked.length > 1) return { title: `That is ${counted(picked.length, 'file')}`, detail: 'Drop one at a time.' }
  if (!file || file.size <= MAX_BYTES) return undefined
  return { title: `${name} is too large`, detail: `It has ${sizeOf(file.size)}. The xcodec command has no such limit.` }
}

/** Splits and joins in a worker, again whenever the job changes. `job` must return plain data. */
export function useShares(job: () => Job): Shares {
  const file = shallowRef<File>()
  const reply = shallowRef<Reply>()
  const joiner = shallowRef<Joiner>()
  const objection = ref<Omit<Verdict, 'tone'>>()
  let latest: Picked[] | undefined

  function close(): void {
    joiner.value?.stop()
    joiner.value = reply.value = latest = undefined
  }

  async function open(picked: Picked[]): Promise<void> {
    close()
    latest = picked
    objection.value = objectionTo(picked)
    file.value = objection.value ? undefined : picked[0].file
    if (objection.value) return
    const bytes = await file.value?.arrayBuffer().catch(() => undefined)
    if (latest !== picked) return
    if (bytes) joiner.value = startJoiner(bytes, (answer) => (reply.value = answer))
    else {
      file.value = undefined
      objection.value = { title: `${picked[0].name} cannot be read`, detail: UNREADABLE }
    }
  }

  watch([joiner, job], ([current, next]) => {
    if ((file.value?.size ?? 0) > QUICK_BYTES) reply.value = undefined
    current?.ask(next)
  })
  onUnmounted(close)

  const verdict = computed((): Verdict => {
    if (objection.value) return { tone: 'refused', ...objection.value }
    return reply.value?.verdict ?? { tone: 'busy', title: 'Working…', detail: 'The shares are being made and joined.' }
  })
  return { file, reply, verdict, open }
}

<script setup lang="ts">
import type { Par2Options } from '@x/par2'
import { onUnmounted, ref, shallowRef, watch } from 'vue'
import VerdictBanner from '../parts/VerdictBanner.vue'
import { counted } from '../parts/verdict.ts'
import { sizeOf } from '../shares/upload.ts'
import type { Outcome } from './outcome.ts'

const props = defineProps<{
  title: string
  hint: string
  files: File[]
  work: (files: File[], options: Par2Options) => Promise<Outcome>
}>()
const emit = defineEmits<{ add: [files: File[]]; done: [outcome: Outcome | undefined] }>()

const outcome = shallowRef<Outcome>()
const progress = ref<number>()
const hovering = ref(false)
let controller: AbortController | undefined

async function run(): Promise<void> {
  controller?.abort()
  controller = new AbortController()
  const { signal } = controller
  outcome.value = undefined
  progress.value = props.files.length ? 0 : undefined
  if (!props.files.length) return
  const onProgress: Par2Options['onProgress'] = ({ done, total }) => {
    if (!signal.aborted) progress.value = total && done / total
  }
  const result = await props.work(props.files, { signal, onProgress }).catch(
    (error: Error): Outcome => ({
      verdict: { tone: 'refused', title: 'These files cannot be used', detail: error.message },
      downloads: [],
    }),
  )
  if (signal.aborted) return
  outcome.value = result
  progress.value = undefined
}
watch(() => [props.files, props.work], run)
watch(outcome, () => emit('done', outcome.value))
onUnmounted(() => controller?.abort())

function take(files: FileList | null | undefined): void {
  hovering.value = false
  if (files?.length) emit('add', [...files])
}

function onChange(event: Event): void {
  const input = event.target as HTMLInputElement
  take(input.files)
  // Otherwise choosing the same file again, now damaged, would do nothing.
  input.value = ''
}

function download(file: File): void {
  const href = URL.createObjectURL(new Blob([file], { type: 'application/octet-stream' }))
  Object.assign(document.createElement('a'), { href, download: file.name.replace(/.*\//s, '') }).click()
  // Some browsers start reading only once the visitor has chosen where to save.
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
</script>

<template>
  <section class="step" :aria-label="title">
    <!-- biome-ignore lint/a11y/noStaticElementInteractions: the file input within does the same by keyboard -->
    <div
      class="zone row apart"
      :class="{ hovering }"
      @dragover.prevent="hovering = true"
      @dragleave="hovering = false"
      @drop.prevent="take($event.dataTransfer?.files)"
    >
      <div>
        <b>{{ title }}</b>
        <div class="hint">{{ hint }}</div>
        <div v-for="file in files" :key="file.name" class="mono">{{ file.name }} · {{ sizeOf(file.size) }}</div>
      </div>
      <label class="button picker">
        Choose files<input type="file" multiple class="visually-hidden" @change="onChange">
      </label>
    </div>
    <div class="row apart"><slot /></div>
    <progress v-if="progress !== undefined" :value="progress" aria-label="Progress" />
    <template v-if="outcome">
      <VerdictBanner :verdict="outcome.verdict" />
      <div v-for="{ name, state, foundAs, slices, lostSlices } in outcome.reports" :key="name">
        <span class="mono">{{ name }}</span>: {{ state }}{{ foundAs ? `, found as ${foundAs}` : '' }}{{
          lostSlices ? `, ${lostSlices} of ${counted(slices, 'slice')} lost` : ''
        }}
      </div>
      <div class="row">
        <button
          v-for="file in outcome.downloads"
          :key="file.name"
          type="button"
          class="button primary"
          @click="download(file)"
        >
          Download {{ file.name }}
        </button>
      </div>
    </template>
  </section>
</template>

<style scoped>
.step {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
  overflow-wrap: anywhere;
}

.zone {
  padding: 16px;
  border: 2px dashed var(--vp-c-border);
  border-radius: 12px;
}

.hovering {
  border-color: var(--vp-c-brand-1);
  background: var(--vp-c-brand-soft);
}

progress {
  width: 100%;
}
</style>

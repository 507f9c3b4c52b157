<script setup lang="ts">
import { ref } from 'vue'
import { readUpload, sizeOf, type Upload } from './upload.ts'

const upload = defineModel<Upload>({ required: true })
const problem = ref('')
const hovering = ref(false)

async function take(files: FileList | null | undefined): Promise<void> {
  hovering.value = false
  if (!files?.length) return
  const read = await readUpload(files[0])
  problem.value = 'problem' in read ? read.problem : ''
  if ('bytes' in read) upload.value = read
}

function onChange(event: Event): Promise<void> {
  return take((event.target as HTMLInputElement).files)
}
</script>

<template>
  <!-- biome-ignore lint/a11y/noStaticElementInteractions: the file input within does the same by keyboard -->
  <div
    class="zone row apart"
    :class="{ hovering }"
    @dragover.prevent="hovering = true"
    @dragleave="hovering = false"
    @drop.prevent="take($event.dataTransfer?.files)"
  >
    <div>
      <div><b class="mono" data-testid="file-name">{{ upload.name }}</b> · {{ sizeOf(upload.bytes.length) }}</div>
      <div class="hint">Drop a file of your own here. It never leaves this page.</div>
      <div class="problem" role="alert">{{ problem }}</div>
    </div>
    <label class="button picker">Choose a file<input type="file" class="visually-hidden" @change="onChange"></label>
  </div>
</template>

<style scoped>
.zone {
  padding: 16px;
  border: 2px dashed var(--vp-c-border);
  border-radius: 12px;
  overflow-wrap: anywhere;
}

.hovering {
  border-color: var(--vp-c-brand-1);
  background: var(--vp-c-brand-soft);
}

.problem {
  color: var(--vp-c-danger-1);
}
</style>

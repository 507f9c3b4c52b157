<script setup lang="ts">
import { ref } from 'vue'
import { type Picked, pickedByDrop, pickedByInput } from './picked.ts'

defineProps<{ multiple?: boolean }>()
const emit = defineEmits<{ pick: [picked: Picked[]] }>()
const hovering = ref(false)
const wasEmpty = ref(false)

function take(picked: Picked[]): void {
  wasEmpty.value = !picked.length
  if (picked.length) emit('pick', picked)
}

async function onDrop({ dataTransfer }: DragEvent): Promise<void> {
  hovering.value = false
  if (dataTransfer) take(await pickedByDrop(dataTransfer))
}

function onChange({ target }: Event): void {
  take(pickedByInput(target as HTMLInputElement))
}
</script>

<template>
  <!-- biome-ignore lint/a11y/noStaticElementInteractions: the file inputs within do the same by keyboard -->
  <div
    class="zone row apart"
    :class="{ hovering }"
    @dragover.prevent="hovering = true"
    @dragleave="hovering = false"
    @drop.prevent="onDrop"
  >
    <div class="words">
      <slot />
      <div v-if="wasEmpty" class="problem" role="alert">That held no files.</div>
    </div>
    <div class="row">
      <label class="button picker">
        {{ multiple ? 'Choose files' : 'Choose a file' }}
        <input type="file" :multiple="multiple" class="visually-hidden" @change="onChange">
      </label>
      <label v-if="multiple" class="button picker">
        Choose a folder
        <input type="file" webkitdirectory class="visually-hidden" @change="onChange">
      </label>
    </div>
    <slot name="list" />
  </div>
</template>

<style scoped>
.zone {
  padding: 16px;
  border: 2px dashed var(--vp-c-border);
  border-radius: 12px;
  overflow-wrap: anywhere;
}

.words {
  flex: 1 1 240px;
}

.hovering {
  border-color: var(--vp-c-brand-1);
  background: var(--vp-c-brand-soft);
}
</style>

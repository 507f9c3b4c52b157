<script setup lang="ts">
import { sizeOf } from '../parts/files.ts'
import type { Picked } from '../parts/picked.ts'

defineProps<{ entries: Picked[]; unreadable: string[] }>()
defineEmits<{ remove: [entry: Picked] }>()
</script>

<template>
  <ul class="listing" aria-label="Files">
    <li v-for="entry in entries" :key="entry.name">
      <span class="name mono">{{ entry.name }}</span>
      <span v-if="!entry.file || unreadable.includes(entry.name)" class="problem">unreadable</span>
      <span v-else class="hint">{{ sizeOf(entry.file.size) }}</span>
      <button type="button" :aria-label="`Remove ${entry.name}`" @click="$emit('remove', entry)">✕</button>
    </li>
  </ul>
</template>

<style scoped>
li {
  display: flex;
  gap: 8px;
  align-items: center;
}

.name {
  flex: 1;
}

li > :not(.name) {
  flex: none;
}

button {
  width: 32px;
  height: 32px;
  border-radius: 8px;
  color: var(--vp-c-text-2);
}

button:hover {
  background: var(--vp-c-default-soft);
}
</style>

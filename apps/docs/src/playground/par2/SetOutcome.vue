<script setup lang="ts">
import { download, sizeOf } from '../parts/files.ts'
import VerdictBanner from '../parts/VerdictBanner.vue'
import type { Outcome } from './outcome.ts'

defineProps<{ outcome: Outcome }>()
</script>

<template>
  <b v-if="outcome.heading" class="mono">{{ outcome.heading }}</b>
  <VerdictBanner :verdict="outcome.verdict" />
  <ul v-if="outcome.notes.length" class="listing">
    <li v-for="{ name, note } in outcome.notes" :key="name"><span class="mono">{{ name }}</span>: {{ note }}</li>
  </ul>
  <div v-if="outcome.downloads.length" class="row">
    <button
      v-for="file in outcome.downloads"
      :key="file.name"
      type="button"
      class="button primary"
      @click="download(file.name, file)"
    >
      Download {{ file.name }} ({{ sizeOf(file.size) }})
    </button>
  </div>
</template>

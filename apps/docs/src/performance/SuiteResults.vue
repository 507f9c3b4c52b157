<script setup lang="ts">
import type { Report } from '@x/bench/report'
import FigureTable from './FigureTable.vue'
import { only } from './findings.ts'
import SpeedChart from './SpeedChart.vue'
import { sizeTable } from './tables.ts'

defineProps<{ suites: Report['suites'] }>()
</script>

<template>
  <details v-for="(entries, name) in suites" :key="name" class="fold">
    <summary>{{ name }}</summary>
    <template v-for="(entry, i) in entries" :key="i">
      <SpeedChart v-if="entry.kind === 'speed'" :entry="entry" />
      <template v-else-if="entry.kind === 'table'">
        <h4>{{ entry.title }}</h4>
        <FigureTable :table="entry" />
      </template>
    </template>
    <FigureTable v-if="only('size', entries).length" :table="sizeTable(entries)" />
  </details>
</template>

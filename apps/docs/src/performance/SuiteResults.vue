<script setup lang="ts">
import type { Report } from '@x/bench/report'
import FigureTable from './FigureTable.vue'
import SpeedChart from './SpeedChart.vue'

defineProps<{ suites: Report['suites'] }>()
</script>

<template>
  <section v-for="(entries, name) in suites" :key="name">
    <h3 :id="`suite-${name}`">{{ name }}</h3>
    <template v-for="(entry, i) in entries" :key="i">
      <SpeedChart v-if="entry.kind === 'speed'" :entry="entry" />
      <template v-else-if="entry.kind === 'table'">
        <h4>{{ entry.title }}</h4>
        <FigureTable :table="entry" />
      </template>
    </template>
  </section>
</template>

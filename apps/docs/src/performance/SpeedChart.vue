<script setup lang="ts">
import { computed } from 'vue'
import { chartRatiosOf, type EntryOf, isPeer } from './findings.ts'
import { duration, figure } from './units.ts'

const { entry } = defineProps<{ entry: EntryOf<'speed'> }>()
const fastest = computed(() => Math.max(...entry.timings.map((timing) => timing.megabytesPerSecond)))
</script>

<template>
  <figure class="chart">
    <figcaption>{{ entry.title }}</figcaption>
    <div v-for="timing in entry.timings" :key="timing.name" class="row" :class="{ peer: isPeer(timing) }">
      <span class="name">{{ timing.name }}</span>
      <span class="track"
        ><span class="bar" :style="{ width: `${(100 * timing.megabytesPerSecond) / fastest}%` }" /></span
      >
      <span class="speed">{{ figure(timing.megabytesPerSecond) }} MB/s</span>
      <span class="time">{{ duration(timing.secondsPerCall) }}</span>
    </div>
    <ul v-if="entry.ratios.length">
      <li v-for="(ratio, i) in chartRatiosOf(entry)" :key="i">
        {{ ratio.of }} is <b>{{ figure(ratio.ratio) }}×</b> {{ ratio.to }}
      </li>
      <li v-if="entry.noisy">The rounds were noisy, so these ratios are rough.</li>
    </ul>
  </figure>
</template>

<style scoped>
.chart {
  margin: 16px 0;
  padding: 14px 16px;
  border-radius: 12px;
  background: var(--vp-c-bg-soft);
  font-size: 13px;
  font-variant-numeric: tabular-nums;
}

figcaption {
  margin-bottom: 8px;
  font-size: 14px;
  font-weight: 600;
}

.row {
  display: grid;
  grid-template: "name track speed time" / 14.5em 1fr 7.5em 4.5em;
  gap: 0 10px;
  align-items: center;
  padding: 2px 0;
  line-height: 18px;
}

.track {
  grid-area: track;
}

.bar {
  display: block;
  min-width: 2px;
  height: 12px;
  border-radius: 3px;
  background: var(--vp-c-brand-3);
}

.peer .bar {
  background: var(--vp-c-text-3);
}

.speed,
.time {
  text-align: right;
}

.time,
ul {
  color: var(--vp-c-text-2);
}

.chart ul {
  margin: 10px 0 0;
  padding: 8px 0 0;
  border-top: 1px solid var(--vp-c-divider);
  list-style: none;
  line-height: 20px;
}

.chart li {
  margin: 0;
}

@media (max-width: 640px) {
  .row {
    grid-template: "name speed time" "track track track" / 1fr auto 4.5em;
    padding: 4px 0;
  }

  .bar {
    height: 8px;
  }
}
</style>

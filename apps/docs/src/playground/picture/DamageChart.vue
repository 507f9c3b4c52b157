<script setup lang="ts">
defineProps<{ damage: number[]; bound: number }>()

/** Where the bound stands, as a share of the chart's height. */
const LEVEL = 0.75
</script>

<template>
  <div>
    <span class="caption"
      >Damaged pixels in each of the {{ damage.length }} blocks. The line is the limit of {{ bound }}.</span
    >
    <svg :viewBox="`0 0 ${damage.length} 1`" preserveAspectRatio="none" aria-hidden="true">
      <rect
        v-for="(count, i) in damage"
        :key="i"
        :class="{ over: count > bound }"
        :x="i"
        :y="1 - (LEVEL * count) / bound"
        width="1"
        :height="(LEVEL * count) / bound"
      />
      <line x1="0" :x2="damage.length" :y1="1 - LEVEL" :y2="1 - LEVEL" />
    </svg>
  </div>
</template>

<style scoped>
svg {
  width: 100%;
  height: 64px;
  border-radius: 8px;
  background: var(--vp-c-bg);
}

rect {
  fill: var(--vp-c-brand-3);
  shape-rendering: crispEdges;
}

.over {
  fill: var(--vp-c-danger-2);
}

line {
  stroke: var(--vp-c-danger-1);
  stroke-dasharray: 5 4;
  vector-effect: non-scaling-stroke;
}
</style>

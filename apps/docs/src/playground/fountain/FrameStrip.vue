<script setup lang="ts">
import type { Fate } from './reception.ts'

const props = defineProps<{ fates: Fate[] }>()

const LABELS: Record<Fate, string> = { useful: 'Useful', redundant: 'Nothing new', missed: 'Missed' }
const countOf = (wanted: Fate): number => props.fates.filter((fate) => fate === wanted).length
</script>

<template>
  <dl class="facts">
    <div v-for="(label, fate) in LABELS" :key="fate">
      <dt class="caption"><i :class="fate" /> {{ label }}</dt>
      <dd :data-testid="fate">{{ countOf(fate) }}</dd>
    </div>
  </dl>
  <div class="strip" aria-hidden="true"><i v-for="(fate, i) in fates" :key="i" :class="fate" /></div>
</template>

<style scoped>
.strip {
  display: flex;
  flex-wrap: wrap;
  gap: 3px;
}

i {
  display: inline-block;
  width: 10px;
  height: 10px;
  border-radius: 2px;
}

.useful {
  background: var(--vp-c-success-1);
}

.redundant {
  border-radius: 50%;
  background: var(--vp-c-text-3);
}

.missed {
  border: 1.5px solid var(--vp-c-danger-1);
}
</style>

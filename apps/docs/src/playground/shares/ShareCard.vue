<script setup lang="ts">
defineProps<{ index: number; kind: 'data' | 'parity'; state?: string; scratchPlace: number }>()
const lost = defineModel<boolean>('lost', { required: true })
const scratched = defineModel<boolean>('scratched', { required: true })
</script>

<template>
  <div class="share" :class="lost ? 'refused' : scratched ? 'damaged' : 'good'">
    <button type="button" class="lose" :aria-label="`Lose share ${index}`" :aria-pressed="lost" @click="lost = !lost">
      <b>{{ index }}</b>
      <span class="hint">{{ kind }}</span>
      <span class="length"><span v-if="scratched && !lost" :style="{ left: `${100 * scratchPlace}%` }" /></span>
      <span class="state">{{ state ?? '…' }}</span>
    </button>
    <button
      type="button"
      class="scratch"
      :aria-label="`Scratch share ${index}`"
      :aria-pressed="scratched"
      :disabled="lost"
      @click="scratched = !scratched"
    >
      {{ scratched ? 'Scratched' : 'Scratch' }}
    </button>
  </div>
</template>

<style scoped>
.share {
  display: grid;
  border: 1px solid var(--vp-c-border);
  border-radius: 10px;
  background: var(--vp-c-bg);
  transition: background-color 0.15s;
}

.share:hover,
.share.damaged {
  border-color: var(--tone);
}

.share.refused {
  border-style: dashed;
  background: none;
}

.share button {
  border-radius: 9px;
  touch-action: manipulation;
}

.lose {
  display: grid;
  gap: 4px;
  justify-items: center;
  padding: 14px 0 12px;
}

.lose b {
  font-size: 26px;
  line-height: 30px;
}

.lose .hint {
  font-size: 12px;
}

.refused b {
  color: var(--vp-c-text-3);
  text-decoration: line-through;
}

.length {
  position: relative;
  width: 80%;
  height: 6px;
  margin-bottom: 4px;
  border-radius: 3px;
  background: var(--vp-c-default-soft);
}

.length span {
  position: absolute;
  inset-block: -2px;
  width: 4px;
  margin-left: -2px;
  background: var(--vp-c-danger-1);
}

.state {
  padding: 0 10px;
  border-radius: 10px;
  background: var(--tone-soft);
  color: var(--tone);
  font-size: 12px;
  font-weight: 600;
  line-height: 20px;
}

.share .scratch {
  padding: 6px;
  border-top: 1px solid var(--vp-c-divider);
  border-radius: 0 0 9px 9px;
  font-size: 12px;
  font-weight: 500;
}

.scratch:disabled {
  color: var(--vp-c-text-3);
  cursor: default;
}
</style>

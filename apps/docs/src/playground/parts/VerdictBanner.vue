<script setup lang="ts">
import type { Verdict } from './verdict.ts'

defineProps<{ verdict: Verdict }>()

const SIGNS = { clean: '✓', mended: '✓', refused: '✕', fooled: '!', waiting: '…', busy: '' }
</script>

<template>
  <div class="verdict" :class="verdict.tone" role="status">
    <span class="sign" aria-hidden="true">{{ SIGNS[verdict.tone] }}</span>
    <div>
      <strong>{{ verdict.title }}</strong>
      <div>{{ verdict.detail }}</div>
    </div>
  </div>
</template>

<style scoped>
.verdict {
  display: flex;
  gap: 12px;
  align-items: center;
  padding: 12px 14px;
  border-radius: 10px;
  background: linear-gradient(var(--tone-soft) 0 0), var(--vp-c-bg-soft);
  line-height: 20px;
  overflow-wrap: anywhere;
}

strong {
  font-size: 16px;
  line-height: 24px;
}

.sign {
  display: grid;
  flex: none;
  place-items: center;
  width: 30px;
  height: 30px;
  border-radius: 50%;
  background: var(--tone);
  color: var(--vp-c-bg);
  font-weight: 700;
}

.busy .sign {
  border: 4px solid var(--tone-soft);
  border-top-color: var(--tone);
  background: none;
  animation: spin 1s linear infinite;
}

@keyframes spin {
  to {
    rotate: 1turn;
  }
}
</style>

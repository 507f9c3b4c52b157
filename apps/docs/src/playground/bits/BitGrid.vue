<script setup lang="ts">
import { ref, useTemplateRef } from 'vue'
import { asText, DATA } from './words.ts'

const { bytes } = defineProps<{ bytes: Uint8Array; flipped: Set<number>; corrected: number[]; isWrong: boolean }>()
defineEmits<{ flip: [bit: number] }>()

const grid = useTemplateRef<HTMLElement>('grid')
/** The grid is one stop for Tab, and the arrow keys move within it. */
const current = ref(0)

const bitsOf = (byte: number): number[] => Array.from({ length: 8 }, (_, i) => 8 * byte + i)
const valueAt = (bit: number): number => (bytes[bit >> 3] >> (7 - (bit & 7))) & 1

function onKey(event: KeyboardEvent): void {
  if (!grid.value) return
  const row = 8 * getComputedStyle(grid.value).gridTemplateColumns.split(' ').length
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row }[event.key]
  if (!step) return
  event.preventDefault()
  grid.value.querySelectorAll('button')[current.value + step]?.focus()
}
</script>

<template>
  <div ref="grid" class="grid" role="toolbar" aria-label="The bits of the word" @keydown.exact="onKey">
    <div v-for="(_, byte) in bytes" :key="byte" class="byte" :class="{ check: byte >= DATA.length }">
      <span class="label mono" aria-hidden="true">{{
        byte < DATA.length ? asText(bytes.subarray(byte, byte + 1)) : 'ecc'
      }}</span>
      <button
        v-for="bit in bitsOf(byte)"
        :key="bit"
        type="button"
        class="mono"
        :class="{ one: valueAt(bit), [isWrong ? 'miscorrected' : 'corrected']: corrected.includes(bit) }"
        :aria-label="`Flip bit ${bit}, now ${valueAt(bit)}`"
        :aria-pressed="flipped.has(bit)"
        :tabindex="bit === current ? 0 : -1"
        @focus="current = bit"
        @click="$emit('flip', bit)"
      >
        {{ valueAt(bit) }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.grid {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(280px, 100%), 1fr));
  gap: 7px 20px;
}

.byte {
  display: grid;
  grid-template-columns: 28px repeat(8, 1fr);
  gap: 5px;
  align-items: center;
}

.label {
  font-size: 18px;
  font-weight: 600;
  text-align: center;
}

.check .label {
  color: var(--vp-c-text-2);
  font-size: 12px;
}

button {
  height: 36px;
  border: 1px solid var(--vp-c-divider);
  border-radius: 7px;
  background: var(--vp-c-bg);
  color: var(--vp-c-text-2);
  font-size: 15px;
  touch-action: manipulation;
  transition: background-color 0.15s;
}

.check button {
  border-radius: 18px;
}

.one {
  border-color: transparent;
  background: var(--vp-c-brand-soft);
  color: var(--vp-c-brand-1);
  font-weight: 700;
}

button:hover {
  border-color: var(--vp-c-brand-1);
}

[aria-pressed="true"] {
  border-color: transparent;
  background: var(--vp-c-danger-1);
  color: var(--vp-c-bg);
}

.corrected {
  box-shadow:
    0 0 0 2px var(--vp-c-bg-soft),
    0 0 0 4px var(--vp-c-success-2);
}

.miscorrected {
  position: relative;
}

.miscorrected::after {
  position: absolute;
  inset: -5px;
  border: 2px dashed var(--vp-c-danger-1);
  border-radius: inherit;
  content: "";
}
</style>

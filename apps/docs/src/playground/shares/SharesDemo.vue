<script setup lang="ts">
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import CountSlider from '../parts/CountSlider.vue'
import DemoFrame from '../parts/DemoFrame.vue'
import VerdictBanner from '../parts/VerdictBanner.vue'
import DropZone from './DropZone.vue'
import { type Fate, recover, scratchPlace, sharesOf, stateOf, verdictOf } from './recovery.ts'
import { sampleUpload, sizeOf } from './upload.ts'

const upload = shallowRef(sampleUpload())
const counts = reactive({ dataShards: 4, parityShards: 2 })
const shares = computed(() => sharesOf(upload.value.bytes, counts))
const fates = ref<Fate[]>([])
const result = computed(() => recover(shares.value, fates.value))

function restore(): void {
  fates.value = shares.value.map(() => ({ lost: false, scratched: false }))
}
watch(shares, restore, { immediate: true, flush: 'sync' })

function scratchAll(): void {
  fates.value = shares.value.map(() => ({ lost: false, scratched: true }))
}

function download(): void {
  if (!result.value.ok) return
  const href = URL.createObjectURL(new Blob([result.value.data], { type: 'application/octet-stream' }))
  Object.assign(document.createElement('a'), { href, download: upload.value.name }).click()
  // Some browsers start reading only once the visitor has chosen where to save.
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
</script>

<template>
  <DemoFrame>
    <DropZone v-model="upload" />
    <div class="row apart">
      <CountSlider v-model="counts.dataShards" label="Shares needed" :min="1" :max="10" />
      <CountSlider v-model="counts.parityShards" label="Shares to spare" :min="0" :max="8" />
    </div>
    <div class="shares">
      <div
        v-for="(fate, i) in fates"
        :key="i"
        class="share"
        :class="fate.lost ? 'refused' : fate.scratched ? 'damaged' : 'good'"
      >
        <button
          type="button"
          class="lose"
          :aria-label="`Lose share ${i}`"
          :aria-pressed="fate.lost"
          @click="fate.lost = !fate.lost"
        >
          <b>{{ i }}</b>
          <span class="hint">{{ i < counts.dataShards ? 'data' : 'parity' }}</span>
          <span class="length">
            <span v-if="fate.scratched && !fate.lost" :style="{ left: `${100 * scratchPlace(i, fates.length)}%` }" />
          </span>
          <span class="state">{{ stateOf(fate, result.shares[i]) }}</span>
        </button>
        <button
          type="button"
          class="scratch"
          :aria-label="`Scratch share ${i}`"
          :aria-pressed="fate.scratched"
          :disabled="fate.lost"
          @click="fate.scratched = !fate.scratched"
        >
          {{ fate.scratched ? 'Scratched' : 'Scratch' }}
        </button>
      </div>
    </div>
    <VerdictBanner :verdict="verdictOf(result, upload.bytes, counts.dataShards)" />
    <div class="row">
      <button type="button" class="button" @click="scratchAll">Scratch every share</button>
      <button type="button" class="button" @click="restore">Undo all damage</button>
      <button v-if="result.ok" type="button" class="button primary" @click="download">Download the joined file</button>
    </div>
    <div class="hint">
      Each share is {{ sizeOf(shares[0].length) }}. Click a share to lose it. A scratch changes one byte, at a different
      place in each share, and the checksums have to find it.
    </div>
  </DemoFrame>
</template>

<style scoped>
.shares {
  display: grid;
  grid-template-columns: repeat(6, 1fr);
  gap: 10px;
}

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

@media (max-width: 720px) {
  .shares {
    grid-template-columns: repeat(3, 1fr);
  }
}
</style>

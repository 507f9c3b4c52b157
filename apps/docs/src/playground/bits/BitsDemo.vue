<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue'
import ChoiceBar from '../parts/ChoiceBar.vue'
import CountSlider from '../parts/CountSlider.vue'
import DemoFrame from '../parts/DemoFrame.vue'
import VerdictBanner from '../parts/VerdictBanner.vue'
import BitGrid from './BitGrid.vue'
import { asText, bchWord, DATA, secdedWord, verdictOf, withFlips } from './words.ts'

const code = ref<'SECDED' | 'BCH'>('SECDED')
const t = ref(4)
const word = computed(() => (code.value === 'BCH' ? bchWord(t.value) : secdedWord()))
const flipped = reactive(new Set<number>())
const received = computed(() => withFlips(word.value.sent, flipped))
const decoding = computed(() => word.value.decode(received.value))

// Flips in the data stay, so that one pattern can be tried against each code.
watch(word, () => {
  for (const bit of flipped) if (bit >= 8 * DATA.length) flipped.delete(bit)
})

function flip(bit: number): void {
  if (!flipped.delete(bit)) flipped.add(bit)
}
</script>

<template>
  <DemoFrame>
    <div class="row apart">
      <ChoiceBar v-model="code" label="Code" :choices="['SECDED', 'BCH']" />
      <CountSlider v-if="code === 'BCH'" v-model="t" label="Strength" :min="1" :max="8" />
      <span class="hint">{{ word.about }}</span>
    </div>
    <BitGrid
      :key="word.about"
      :bytes="received"
      :flipped="flipped"
      :corrected="decoding.ok ? decoding.corrected : []"
      @flip="flip"
    />
    <VerdictBanner :verdict="verdictOf(decoding, flipped.size)" />
    <div class="row apart">
      <dl class="facts">
        <div>
          <dt class="caption">Received</dt>
          <dd class="mono" data-testid="received">{{ asText(received.subarray(0, DATA.length)) }}</dd>
        </div>
        <div>
          <dt class="caption">Decoded</dt>
          <dd class="mono" data-testid="decoded">{{ decoding.ok ? asText(decoding.data) : '—' }}</dd>
        </div>
      </dl>
      <button type="button" class="button primary" @click="flipped.clear()">Undo all flips</button>
    </div>
    <div class="hint">By keyboard: the arrow keys move among the bits, and Space flips one.</div>
  </DemoFrame>
</template>

<style scoped>
dd {
  white-space: pre;
}
</style>

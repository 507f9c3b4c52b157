<script setup lang="ts">
import { computed, reactive, ref } from 'vue'
import ChoiceBar from '../parts/ChoiceBar.vue'
import CountSlider from '../parts/CountSlider.vue'
import DemoFrame from '../parts/DemoFrame.vue'
import VerdictBanner from '../parts/VerdictBanner.vue'
import { counted } from '../parts/verdict.ts'
import BitGrid from './BitGrid.vue'
import { asText, bchWord, DATA, secdedWord, verdictOf, withFlips } from './words.ts'

const code = ref<'SECDED' | 'BCH'>('SECDED')
const t = ref(4)
const word = computed(() => (code.value === 'BCH' ? bchWord(t.value) : secdedWord()))
/** Flips outlast a change of code, so that one pattern can be tried against each. */
const flipped = reactive(new Set<number>())
const applied = computed(() => [...flipped].filter((bit) => bit < 8 * word.value.sent.length))
const setAside = computed(() => flipped.size - applied.value.length)
const received = computed(() => withFlips(word.value.sent, applied.value))
const decoding = computed(() => word.value.decode(received.value))
const verdict = computed(() => verdictOf(decoding.value, applied.value.length))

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
      :is-wrong="verdict.tone === 'fooled'"
      @flip="flip"
    />
    <VerdictBanner :verdict="verdict" />
    <div v-if="setAside" role="note">
      This code has fewer check bits, which sets {{ counted(setAside, 'flip') }} aside until you choose a longer one.
    </div>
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

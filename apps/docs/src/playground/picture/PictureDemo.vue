<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import DemoFrame from '../parts/DemoFrame.vue'
import VerdictBanner from '../parts/VerdictBanner.vue'
import DamageChart from './DamageChart.vue'
import { heal, message } from './healing.ts'
import PicturePair from './PicturePair.vue'
import { scribble, withStroke } from './pen.ts'

const received = shallowRef(message)
const asErasures = ref(false)
const healing = computed(() => heal(received.value, asErasures.value))

function addScribble(): void {
  received.value = withStroke(received.value, scribble(Math.random()))
}
</script>

<template>
  <DemoFrame>
    <PicturePair v-model="received" :healing="healing" />
    <DamageChart :damage="healing.damage" :bound="healing.bound" />
    <VerdictBanner :verdict="healing.verdict" />
    <div class="row apart">
      <div class="row">
        <button type="button" class="button primary" @click="addScribble">Scribble for me</button>
        <button type="button" class="button" @click="received = message">Wipe clean</button>
      </div>
      <label class="row"><input v-model="asErasures" type="checkbox">Tell the decoder where the ink is</label>
    </div>
  </DemoFrame>
</template>

<style scoped>
/* On a phone the result goes above the drawing, where neither the fold nor the hand hides it. */
@media (max-width: 560px) {
  .pictures {
    grid-template-columns: 1fr;
    gap: 8px;
  }

  .pictures :deep(.result) {
    order: -1;
    width: 55%;
    margin: 0 auto;
  }
}
</style>

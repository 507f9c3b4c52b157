<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import '../playground/parts/demo.css'
import { heal, message } from '../playground/picture/healing.ts'
import PicturePair from '../playground/picture/PicturePair.vue'
import { scribble, withStroke } from '../playground/picture/pen.ts'

const received = shallowRef<Uint8Array>(withStroke(message, scribble(0.42)))
const healing = computed(() => heal(received.value, false))
</script>

<template>
  <div class="demo">
    <PicturePair v-model="received" :healing="healing" />
    <div class="row apart">
      <strong role="status">{{ healing.verdict.title }}</strong>
      <button type="button" class="button" @click="received = message">Wipe clean</button>
    </div>
  </div>
</template>

<style scoped>
.demo {
  gap: 10px;
  padding: 14px;
}
</style>

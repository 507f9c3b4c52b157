<script setup lang="ts">
import { createUrDecoder, createUrEncoder, encodeCborBytes } from '@x/fountain/ur'
import { computed, onMounted, ref, shallowRef, watch, watchEffect } from 'vue'
import { drawCode, readCode } from '../../recipes/animated-qr.ts'
import CountSlider from '../parts/CountSlider.vue'
import DemoFrame from '../parts/DemoFrame.vue'
import VerdictBanner from '../parts/VerdictBanner.vue'
import FrameStrip from './FrameStrip.vue'
import { type Reception, verdictOf, withFrame } from './reception.ts'

const FRAME_MS = 125

const kilobytes = ref(5)
const lossPercent = ref(30)
const playing = ref(false)
const screen = ref<HTMLCanvasElement>()
const number = ref(0)
const file = computed(() => new Uint8Array(1000 * kilobytes.value).map((_, i) => Math.imul(i * i, 0x9e3779b1) >>> 24))
const encoder = computed(() => createUrEncoder(encodeCborBytes(file.value), { type: 'bytes' }))
const reception = shallowRef<Reception>({ fates: [], progress: 0 })
let decoder = createUrDecoder()

function restartReceiver(): void {
  decoder = createUrDecoder()
  reception.value = { fates: [], progress: 0 }
}

function restartSender(): void {
  number.value = 0
  restartReceiver()
  if (screen.value) drawCode(screen.value, encoder.value.part(1))
}

function showNextFrame(): void {
  const canvas = screen.value as HTMLCanvasElement
  drawCode(canvas, encoder.value.part(++number.value))
  const text = 100 * Math.random() < lossPercent.value ? '' : readCode(canvas, canvas.width, canvas.height)
  reception.value = withFrame(reception.value, decoder.add(text))
  if (reception.value.message) playing.value = false
}

function joinLate(): void {
  restartReceiver()
  number.value = Math.max(number.value, encoder.value.fragmentCount)
  playing.value = true
}

function toggle(): void {
  if (reception.value.message) restartSender()
  playing.value = !playing.value
}

onMounted(restartSender)
watch(encoder, restartSender)
watchEffect((onCleanup) => {
  if (!playing.value) return
  const timer = setInterval(showNextFrame, FRAME_MS)
  onCleanup(() => clearInterval(timer))
})
</script>

<template>
  <DemoFrame>
    <div class="row apart">
      <CountSlider v-model="lossPercent" label="Frames missed, %" :min="0" :max="90" />
      <CountSlider v-model="kilobytes" label="File size, kB" :min="1" :max="20" />
    </div>
    <div class="row">
      <button type="button" class="button primary" @click="toggle">{{ playing ? 'Pause' : 'Play' }}</button>
      <button type="button" class="button" @click="joinLate">Join late</button>
    </div>
    <div class="ends">
      <div>
        <span class="caption">Sender: frame <span data-testid="frame">{{ number || 1 }}</span></span>
        <canvas ref="screen" role="img" aria-label="The current QR code" />
      </div>
      <div class="receiver">
        <label>
          <span class="caption">Receiver: {{ Math.floor(100 * reception.progress) }}%</span>
          <progress :value="reception.progress" />
        </label>
        <FrameStrip :fates="reception.fates" />
      </div>
    </div>
    <VerdictBanner :verdict="verdictOf(reception, file, encoder.fragmentCount)" />
  </DemoFrame>
</template>

<style scoped>
.ends {
  display: flex;
  flex-wrap: wrap;
  gap: 18px 24px;
}

canvas {
  width: 244px;
  height: 244px;
  border-radius: 8px;
}

.receiver {
  display: grid;
  flex: 1 1 240px;
  gap: 12px;
  align-content: start;
}

progress {
  width: 100%;
}

.button {
  min-width: 76px;
}
</style>

<script setup lang="ts">
// The picture that the visitor draws on, beside what the decoder makes of it.
import { reactive, useId, useTemplateRef, watchPostEffect } from 'vue'
import type { Healing } from './healing.ts'
import { afterArrow, type Point, withStroke } from './pen.ts'
import { HEIGHT, paint, WIDTH } from './scene.ts'

const { healing } = defineProps<{ healing: Healing }>()
const received = defineModel<Uint8Array>({ required: true })
const keysId = useId()
/** Where each finger, or the mouse, last drew. */
const pointers = new Map<number, Point>()
/** The keyboard's pen. */
const pen = reactive({ x: WIDTH / 2, y: HEIGHT / 2, down: false })
const before = useTemplateRef<HTMLCanvasElement>('before')
const after = useTemplateRef<HTMLCanvasElement>('after')

watchPostEffect(() => {
  if (before.value) paint(before.value, received.value)
  if (after.value) paint(after.value, healing.pixels)
})

function draw(path: Point[]): void {
  received.value = withStroke(received.value, path)
}

function moveTo(point: Point): void {
  if (pen.down) draw([pen, point])
  Object.assign(pen, point)
}

function pointOf({ currentTarget, clientX, clientY }: PointerEvent): Point {
  const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect()
  return { x: ((clientX - left) * WIDTH) / width, y: ((clientY - top) * HEIGHT) / height }
}

function onPointerDown(event: PointerEvent): void {
  before.value?.setPointerCapture(event.pointerId)
  pointers.set(event.pointerId, pointOf(event))
  draw([pointOf(event)])
}

function onPointerMove(event: PointerEvent): void {
  const from = pointers.get(event.pointerId)
  if (!from) return
  pointers.set(event.pointerId, pointOf(event))
  draw([from, pointOf(event)])
}

function onKey(event: KeyboardEvent): void {
  const next = afterArrow(pen, event.key)
  if (!next && event.key !== ' ') return
  event.preventDefault()
  if (!next) pen.down = !pen.down
  moveTo(next ?? pen)
}
</script>

<template>
  <div class="pictures">
    <div>
      <span class="caption">Scribble here</span>
      <div class="easel">
        <!-- biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: screen readers must pass the arrow keys on -->
        <canvas
          ref="before"
          :width="WIDTH"
          :height="HEIGHT"
          tabindex="0"
          role="application"
          aria-label="The picture to scribble on"
          :aria-describedby="keysId"
          @pointerdown.left="onPointerDown"
          @pointermove="onPointerMove"
          @lostpointercapture="pointers.delete($event.pointerId)"
          @blur="pen.down = false"
          @keydown.exact="onKey"
        />
        <span
          class="pen"
          :class="{ down: pen.down }"
          :style="{ left: `${(100 * pen.x) / WIDTH}%`, top: `${(100 * pen.y) / HEIGHT}%` }"
        />
      </div>
    </div>
    <div class="result">
      <span class="caption">After correction</span>
      <div class="easel">
        <canvas ref="after" :width="WIDTH" :height="HEIGHT" role="img" aria-label="The decoded picture" />
        <span v-if="healing.verdict.tone === 'refused'" class="stamp refused">Too damaged</span>
      </div>
    </div>
    <div :id="keysId" class="hint keys">The arrow keys move the pen, and Space lowers or lifts it.</div>
  </div>
</template>

<style scoped>
.pictures {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 16px;
}

.easel {
  position: relative;
}

canvas {
  width: 100%;
  border-radius: 10px;
}

canvas[tabindex] {
  cursor: crosshair;
  touch-action: none;
}

.pen {
  display: none;
  position: absolute;
  width: 16px;
  height: 16px;
  margin: -8px;
  border: 2px solid #fff;
  border-radius: 50%;
  box-shadow: 0 0 0 1px #000;
  pointer-events: none;
}

.pen.down {
  background: #35f0c8;
}

canvas:focus-visible + .pen {
  display: block;
}

.keys {
  display: none;
  grid-column: 1 / -1;
}

.pictures:has(:focus-visible) .keys {
  display: block;
}

.stamp {
  position: absolute;
  top: 10px;
  right: 10px;
  padding: 2px 10px;
  border-radius: 6px;
  background: var(--tone);
  color: var(--vp-c-bg);
  font-weight: 700;
}
</style>

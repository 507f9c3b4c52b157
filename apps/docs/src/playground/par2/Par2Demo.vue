<script setup lang="ts">
import type { Par2Options } from '@x/par2'
import { computed, ref, shallowRef } from 'vue'
import CountSlider from '../parts/CountSlider.vue'
import DemoFrame from '../parts/DemoFrame.vue'
import { damagedCopy, type Outcome, protect, repair, sampleFile } from './outcome.ts'
import Par2Step from './Par2Step.vue'

const originals = shallowRef<File[]>([])
const recoveryFiles = shallowRef<File[]>([])
const found = shallowRef<File[]>([])
const redundancy = ref(10)

/** A new function for each percentage, which makes the step run again. */
const protectFiles = computed(() => {
  const percent = redundancy.value
  return (files: File[], options: Par2Options): Promise<Outcome> => protect(files, percent, options)
})

/** Files may arrive in several drops. A new one replaces an old one of the same name. */
function addFound(files: File[]): void {
  found.value = [...new Map([...found.value, ...files].map((file) => [file.name, file])).values()]
}

function damage(): void {
  found.value = [...originals.value.map(damagedCopy), ...recoveryFiles.value]
}
</script>

<template>
  <DemoFrame>
    <Par2Step
      title="1. Protect"
      hint="Drop the files to protect here."
      :files="originals"
      :work="protectFiles"
      @add="originals = $event"
      @done="recoveryFiles = $event?.downloads ?? []"
    >
      <CountSlider v-model="redundancy" label="Recovery data, %" :min="1" :max="50" />
      <button type="button" class="button" @click="originals = [sampleFile()]">Use a sample file</button>
    </Par2Step>
    <Par2Step
      title="2. Repair"
      hint="Drop the damaged files and their .par2 files here."
      :files="found"
      :work="repair"
      @add="addFound"
    >
      <button v-if="recoveryFiles.length" type="button" class="button" @click="damage">
        Use damaged copies from step 1
      </button>
      <button v-if="found.length" type="button" class="button" @click="found = []">Clear</button>
    </Par2Step>
  </DemoFrame>
</template>

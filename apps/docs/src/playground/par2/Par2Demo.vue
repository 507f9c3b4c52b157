<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import CountSlider from '../parts/CountSlider.vue'
import DemoFrame from '../parts/DemoFrame.vue'
import { sampleFile } from '../parts/files.ts'
import type { Picked } from '../parts/picked.ts'
import type { Outcome } from './outcome.ts'
import Par2Step from './Par2Step.vue'
import { damagedCopies, type Protection, protect } from './protect.ts'
import { repair } from './repair.ts'
import type { Work } from './use-work.ts'

const originals = shallowRef<Picked[]>([])
const protection = shallowRef<Protection>()
const found = shallowRef<Picked[]>([])
const redundancy = ref(10)

/** A new function for each percentage, which makes the step run again. */
const protectFiles = computed((): Work => {
  const percent = redundancy.value
  return async (files, options) => [await protect(files, percent, options)]
})

const entriesOf = (files: File[]): Picked[] => files.map((file) => ({ name: file.name, file }))
const isProtection = (outcome: Outcome): outcome is Protection => 'originals' in outcome
</script>

<template>
  <DemoFrame>
    <Par2Step
      v-model="originals"
      title="1. Protect"
      hint="Drop the files or folders to protect here."
      :work="protectFiles"
      @done="protection = $event.find(isProtection)"
    >
      <CountSlider v-model="redundancy" label="Recovery data, %" :min="1" :max="100" />
      <button v-if="!originals.length" type="button" class="button" @click="originals = entriesOf([sampleFile()])">
        Use a sample file
      </button>
    </Par2Step>
    <Par2Step
      v-model="found"
      title="2. Repair"
      hint="Drop the damaged files and their .par2 files here."
      :work="repair"
    >
      <button v-if="protection" type="button" class="button" @click="found = entriesOf(damagedCopies(protection))">
        Use damaged copies from step 1
      </button>
    </Par2Step>
  </DemoFrame>
</template>

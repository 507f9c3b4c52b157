<script setup lang="ts">
import { onMounted, reactive, ref, watch } from 'vue'
import CountSlider from '../parts/CountSlider.vue'
import DemoFrame from '../parts/DemoFrame.vue'
import DropZone from '../parts/DropZone.vue'
import { download, sampleFile, sizeOf } from '../parts/files.ts'
import VerdictBanner from '../parts/VerdictBanner.vue'
import { type Fate, scratchPlace } from './recovery.ts'
import ShareCard from './ShareCard.vue'
import { MAX_BYTES, useShares } from './use-shares.ts'

const counts = reactive({ dataShards: 4, parityShards: 2 })
const fates = ref<Fate[]>([])
const { file, reply, verdict, open } = useShares(() => ({
  counts: { ...counts },
  fates: fates.value.map((fate) => ({ ...fate })),
}))

function resetFates(scratched: boolean): void {
  fates.value = Array.from({ length: counts.dataShards + counts.parityShards }, () => ({ lost: false, scratched }))
}
watch([counts, file], () => resetFates(false), { immediate: true, flush: 'sync' })

function openSample(): void {
  const sample = sampleFile()
  open([{ name: sample.name, file: sample }])
}
onMounted(openSample)
</script>

<template>
  <DemoFrame>
    <DropZone @pick="open">
      <div v-if="file"><b class="mono" data-testid="file-name">{{ file.name }}</b> · {{ sizeOf(file.size) }}</div>
      <b v-else>No file</b>
      <div class="hint">Drop a file of up to {{ MAX_BYTES / 1e6 }} MB here. It never leaves this page.</div>
    </DropZone>
    <template v-if="verdict.tone === 'refused' && !file">
      <VerdictBanner :verdict="verdict" />
      <div class="row"><button type="button" class="button" @click="openSample">Use the sample file</button></div>
    </template>
    <template v-else>
      <div class="row apart">
        <CountSlider v-model="counts.dataShards" label="Shares needed" :min="1" :max="10" />
        <CountSlider v-model="counts.parityShards" label="Shares to spare" :min="0" :max="8" />
      </div>
      <div class="shares">
        <ShareCard
          v-for="(fate, i) in fates"
          :key="i"
          v-model:lost="fate.lost"
          v-model:scratched="fate.scratched"
          :index="i"
          :kind="i < counts.dataShards ? 'data' : 'parity'"
          :state="reply?.states[i]"
          :scratch-place="scratchPlace(i, fates.length)"
        />
      </div>
      <VerdictBanner :verdict="verdict" />
      <div class="row">
        <button type="button" class="button" @click="resetFates(true)">Scratch every share</button>
        <button type="button" class="button" @click="resetFates(false)">Undo all damage</button>
        <button
          v-if="file && reply?.joined"
          type="button"
          class="button primary"
          @click="download(file.name, reply.joined)"
        >
          Download the joined file
        </button>
      </div>
      <div class="hint">
        Click a share to lose it. A scratch changes one byte, at a different place in each share, and the checksums have
        to find it. {{ reply?.shareSize ? `Each share is ${sizeOf(reply.shareSize)}.` : '' }}
      </div>
    </template>
  </DemoFrame>
</template>

<style scoped>
.shares {
  display: grid;
  grid-template-columns: repeat(6, 1fr);
  gap: 10px;
}

@media (max-width: 720px) {
  .shares {
    grid-template-columns: repeat(3, 1fr);
  }
}
</style>

<script setup lang="ts">
import { watch } from 'vue'
import DropZone from '../parts/DropZone.vue'
import { type Picked, UNREADABLE } from '../parts/picked.ts'
import EntryList from './EntryList.vue'
import type { Outcome } from './outcome.ts'
import SetOutcome from './SetOutcome.vue'
import { useWork, type Work } from './use-work.ts'

const props = defineProps<{ title: string; hint: string; work: Work }>()
const entries = defineModel<Picked[]>({ required: true })
const emit = defineEmits<{ done: [outcomes: Outcome[]] }>()

const { outcomes, progress, unreadable } = useWork(entries, () => props.work)
watch(outcomes, () => emit('done', outcomes.value))

/** Drops add up. A new file replaces an old one of the same path. */
function add(picked: Picked[]): void {
  entries.value = [...new Map([...entries.value, ...picked].map((entry) => [entry.name, entry])).values()]
}

function remove(entry: Picked): void {
  entries.value = entries.value.filter(({ name }) => name !== entry.name)
}
</script>

<template>
  <section class="step" :aria-label="title">
    <DropZone multiple @pick="add">
      <b>{{ title }}</b>
      <div class="hint">{{ hint }}</div>
      <template #list>
        <EntryList v-if="entries.length" :entries="entries" :unreadable="unreadable" @remove="remove" />
      </template>
    </DropZone>
    <div class="row">
      <slot />
      <button v-if="entries.length" type="button" class="button" @click="entries = []">Clear</button>
    </div>
    <div v-if="unreadable.length" class="listing problem" role="alert">
      <div v-for="name in unreadable" :key="name">{{ name }} cannot be read, and is left out. {{ UNREADABLE }}</div>
    </div>
    <progress v-if="progress !== undefined" :value="progress" aria-label="Progress" />
    <SetOutcome v-for="(outcome, i) in outcomes" :key="i" :outcome="outcome" />
  </section>
</template>

<style scoped>
.step {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
  overflow-wrap: anywhere;
}

progress {
  width: 100%;
}
</style>

<script setup lang="ts">
import type { NamedCodec } from '@x/radix/pasted'
import { computed, nextTick, ref, shallowRef, watchEffect } from 'vue'
import ChoiceBar from '../parts/ChoiceBar.vue'
import DemoFrame from '../parts/DemoFrame.vue'
import MarkedField from '../parts/MarkedField.vue'
import type { Mark } from '../parts/marks.ts'
import { counted } from '../parts/verdict.ts'
import { read, write } from './conversion.ts'
import { COMMON, type Converter, type Family, PACKAGES, utf8 } from './encodings.ts'

interface Row {
  name: string
  converter: Converter
  text: string
  note?: string
  fault?: string
  marks?: Mark[]
  suggested?: NamedCodec
}

const views: Record<string, Family> = { Common: COMMON, ...PACKAGES }
const view = ref('Common')
const typed = shallowRef({ name: 'text', converter: utf8, text: 'Hello, déjà vu' })
const source = computed(() => read(typed.value.name, typed.value.converter, typed.value.text))

/** The last bytes that could be read, so that a half-typed text does not empty every other field. */
const bytes = shallowRef<Uint8Array>(new Uint8Array(0))
watchEffect(() => {
  if ('bytes' in source.value) bytes.value = source.value.bytes
})

function rowOf([name, converter]: [string, Converter]): Row {
  if (name === typed.value.name) return { ...typed.value, ...source.value }
  return { name, converter, ...write(converter, bytes.value) }
}

const rows = computed(() => {
  const family = { text: utf8, ...views[view.value] }
  // What was typed stays in sight when the visitor looks at another package.
  return Object.entries({ ...family, [typed.value.name]: typed.value.converter }).map(rowOf)
})

const fieldOf = (name: string): HTMLElement | null => document.getElementById(`as-${name}`)

/** Converts `text`, and keeps its field where it is on the screen while those above it grow or shrink. */
async function convert(name: string, converter: Converter, text: string): Promise<void> {
  const top = (): number => fieldOf(name)?.closest('.encoding')?.getBoundingClientRect().top ?? Number.NaN
  const before = top()
  typed.value = { name, converter, text }
  await nextTick()
  window.scrollBy(0, top() - before || 0)
  fieldOf(name)?.closest('.encoding')?.scrollIntoView({ block: 'nearest' })
}

async function readAs({ name, codec }: NamedCodec): Promise<void> {
  await convert(name, codec as Converter, typed.value.text)
  fieldOf(name)?.focus({ preventScroll: true })
}
</script>

<template>
  <DemoFrame>
    <div class="row apart">
      <ChoiceBar v-model="view" class="views" label="Encodings shown" :choices="Object.keys(views)" />
      <span class="hint">{{ counted(bytes.length, 'byte') }}</span>
    </div>
    <div class="rows">
      <div
        v-for="{ name, converter, text, note, fault, suggested, marks = [] } in rows"
        :key="name"
        class="encoding"
        :class="{ typed: name === typed.name, stale: 'fault' in source && !fault }"
      >
        <label class="mono" :for="`as-${name}`">{{ name }}</label>
        <MarkedField
          :id="`as-${name}`"
          :text="text"
          :marks="marks"
          :aria-invalid="!!fault"
          :aria-describedby="`fault-${name}`"
          @edit="convert(name, converter, $event)"
        />
        <div :id="`fault-${name}`" class="fault" aria-live="polite">{{ fault }}</div>
        <button v-if="suggested" type="button" class="button" @click="readAs(suggested)">
          Read it as {{ suggested.name }}
        </button>
        <div v-if="note" class="hint">{{ note }}</div>
      </div>
    </div>
  </DemoFrame>
</template>

<style scoped>
.views {
  flex-wrap: wrap;
}

.rows {
  display: grid;
  gap: 8px;
}

.encoding {
  display: grid;
  grid-template-columns: 170px minmax(0, 1fr);
  align-items: start;
  scroll-margin: calc(var(--vp-nav-height) + 8px) 0 8px;
  font-size: 16px;
}

label {
  padding-top: 8px;
  color: var(--vp-c-text-2);
  font-size: 13px;
}

.typed label {
  color: var(--vp-c-brand-1);
  font-weight: 700;
}

.stale {
  opacity: 0.5;
}

.encoding > :is(.fault, .hint, .button) {
  grid-column: -2;
  justify-self: start;
}

.fault {
  color: var(--vp-c-danger-1);
  font-size: 13px;
}

@media (max-width: 640px) {
  .encoding {
    grid-template-columns: minmax(0, 1fr);
  }

  label {
    padding: 0;
  }
}
</style>

<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import ChoiceBar from '../parts/ChoiceBar.vue'
import DemoFrame from '../parts/DemoFrame.vue'
import MarkedField from '../parts/MarkedField.vue'
import VerdictBanner from '../parts/VerdictBanner.vue'
import CodeIssuer from './CodeIssuer.vue'
import { changeOf, isUnfinished, marksOf, UNFINISHED, verdictOf } from './explain.ts'
import { type CodeKind, KINDS, type KindName } from './kinds.ts'
import { TYPOS } from './typos.ts'

const names = Object.keys(KINDS) as KindName[]
const name = ref(names[0])
const kind = computed<CodeKind>(() => KINDS[name.value])
const sampleCodeOf = ({ content }: CodeKind): string => content.issue(content.sample).code ?? ''
const issued = ref(sampleCodeOf(kind.value))
const text = ref(issued.value)
/** False after a button, whose text is finished however short it is. */
const isTyped = ref(false)
const outcome = computed(() =>
  isTyped.value && isUnfinished(kind.value, text.value, issued.value) ? undefined : kind.value.read(text.value),
)

function edit(edited: string, byHand: boolean = false): void {
  text.value = edited
  isTyped.value = byHand
}

function issue(code: string): void {
  issued.value = code
  edit(code)
}

watch(kind, (chosen) => issue(sampleCodeOf(chosen)))
</script>

<template>
  <DemoFrame>
    <div class="row apart">
      <ChoiceBar v-model="name" class="kinds" label="Kind of code" :choices="names" />
      <span class="hint">{{ kind.about }}</span>
    </div>
    <CodeIssuer :key="name" :content="kind.content" @issue="issue" />
    <div class="card">
      <span class="caption">The code that was issued</span>
      <div class="code mono" data-testid="issued">{{ issued }}</div>
    </div>
    <div>
      <label class="caption" for="typed">What you type</label>
      <div class="code">
        <MarkedField
          id="typed"
          :text="text"
          :marks="outcome ? marksOf(outcome) : []"
          @edit="edit($event, true)"
          @keydown.enter.prevent
        />
      </div>
    </div>
    <div class="row">
      <span class="hint">Or make a typo:</span>
      <button
        v-for="(typo, label) in TYPOS"
        :key="label"
        type="button"
        class="button"
        :disabled="kind.cannotCorrect?.typos.includes(label)"
        @click="edit(typo(text, Math.random()))"
      >
        {{ label }}
      </button>
      <button type="button" class="button primary" @click="edit(issued)">Reset</button>
    </div>
    <span v-if="kind.cannotCorrect" class="hint">{{ kind.cannotCorrect.why }}</span>
    <VerdictBanner :verdict="outcome ? verdictOf(outcome, issued) : UNFINISHED" />
    <template v-if="outcome?.ok">
      <ul v-if="outcome.edits.length" class="edits row damaged" aria-label="Typos">
        <li v-for="(typo, i) in outcome.edits" :key="i"><b class="mono">{{ changeOf(typo) }}</b> {{ typo.kind }}</li>
      </ul>
      <dl class="facts">
        <div v-for="(value, label) in { 'Read as': outcome.code, ...outcome.facts }" :key="label">
          <dt class="caption">{{ label }}</dt>
          <dd class="mono" :data-testid="label">{{ value }}</dd>
        </div>
      </dl>
    </template>
  </DemoFrame>
</template>

<style scoped>
.kinds {
  flex-wrap: wrap;
}

.code {
  font-size: clamp(17px, 4.6vw, 28px);
  letter-spacing: 0.04em;
}

.card {
  padding: 14px 0 4px;
  border-radius: 12px;
  background: linear-gradient(115deg, #34479e, #6d46b8);
  color: #fff;
}

.card .caption {
  margin: 0 0 -4px clamp(12px, 3vw, 19px);
  color: #dfe3ff;
}

/* Each character stands over the one typed for it. */
.card .code {
  padding: 0.45em calc(0.65em + 1px);
  line-height: 1.5;
  line-break: anywhere;
}

.button:disabled {
  opacity: 0.45;
  cursor: not-allowed;
}

.edits {
  margin: 0;
  padding: 0;
  list-style: none;
}

.edits li {
  margin: 0;
  padding: 3px 10px;
  border-radius: 6px;
  background: var(--tone-soft);
}

.edits b {
  margin-right: 4px;
  unicode-bidi: isolate;
}
</style>

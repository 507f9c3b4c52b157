<script setup lang="ts">
// A text area cannot style its own characters, so the marks are drawn on a copy that lies exactly behind it.
import { type Mark, runsOf } from './marks.ts'

defineOptions({ inheritAttrs: false })
defineProps<{ text: string; marks: Mark[] }>()
const emit = defineEmits<{ edit: [text: string] }>()

function onInput(event: Event): void {
  emit('edit', (event.target as HTMLTextAreaElement).value)
}
</script>

<template>
  <div class="field">
    <div class="layers">
      <div class="copy" aria-hidden="true">
        <component
          :is="run.tone ? 'mark' : 'span'"
          v-for="(run, i) in runsOf(text, marks)"
          :key="i"
          :class="[run.tone, { gap: !run.text }]"
          v-text="run.text"
        />
      </div>
      <textarea
        v-bind="$attrs"
        :value="text"
        rows="1"
        spellcheck="false"
        autocomplete="off"
        autocapitalize="off"
        autocorrect="off"
        @input="onInput"
      />
    </div>
  </div>
</template>

<style scoped>
.field {
  max-height: 11em;
  overflow: hidden auto;
  border: 1px solid var(--vp-c-border);
  border-radius: 8px;
  background: var(--vp-c-bg);
  font-family: var(--vp-font-family-mono);
  font-variant-ligatures: none;
}

.field:focus-within {
  border-color: var(--vp-c-brand-1);
  outline: 1px solid var(--vp-c-brand-1);
}

.layers {
  position: relative;
}

.copy,
textarea {
  padding: 0.45em 0.65em;
  font: inherit;
  line-height: 1.5;
  letter-spacing: inherit;
  white-space: break-spaces;
  line-break: anywhere;
  overflow-wrap: anywhere;
}

.copy {
  color: transparent;
}

/* Gives an empty last line its height. */
.copy::after {
  content: "\200b";
}

textarea {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  overflow: hidden;
  outline: none;
  background: none;
  color: var(--vp-c-text-1);
  resize: none;
}

mark {
  position: relative;
  border-bottom: 3px solid var(--tone);
  border-radius: 3px 3px 0 0;
  background: var(--tone-soft);
  color: transparent;
}

mark.gap::before {
  position: absolute;
  inset: 0 auto -3px -1.5px;
  width: 3px;
  border-radius: 2px;
  background: var(--tone);
  content: "";
}
</style>

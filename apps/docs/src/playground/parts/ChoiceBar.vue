<script setup lang="ts" generic="Choice extends string">
import { useId } from 'vue'

defineProps<{ label: string; choices: readonly Choice[] }>()
const chosen = defineModel<Choice>({ required: true })
const name = useId()
</script>

<template>
  <div class="choices" role="radiogroup" :aria-label="label">
    <label v-for="choice in choices" :key="choice">
      <input v-model="chosen" type="radio" :name="name" :value="choice">
      {{ choice }}
    </label>
  </div>
</template>

<style scoped>
.choices {
  display: flex;
  width: fit-content;
  padding: 3px;
  border-radius: 10px;
  background: var(--vp-c-default-soft);
}

label {
  position: relative;
  padding: 6px 14px;
  border-radius: 8px;
  color: var(--vp-c-text-2);
  font-weight: 500;
  white-space: nowrap;
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  border-radius: 8px;
  appearance: none;
  cursor: pointer;
}

label:has(:checked) {
  background: var(--vp-c-bg);
  box-shadow: var(--vp-shadow-1);
  color: var(--vp-c-brand-1);
}
</style>

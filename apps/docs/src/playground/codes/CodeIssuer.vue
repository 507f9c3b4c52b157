<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import MarkedField from '../parts/MarkedField.vue'
import type { Content } from './contents.ts'

const props = defineProps<{ content: Content }>()
const emit = defineEmits<{ issue: [code: string] }>()
const text = ref(props.content.sample)
const result = computed(() => props.content.issue(text.value))

watch(result, ({ code }) => code && emit('issue', code))
</script>

<template>
  <div>
    <label class="caption" for="content">{{ content.label }}</label>
    <div class="line">
      <MarkedField
        id="content"
        :text="text"
        :marks="[]"
        :aria-invalid="!!result.problem"
        aria-describedby="problem"
        @edit="text = $event"
        @keydown.enter.prevent
      />
      <button type="button" class="button" @click="text = content.random()">Random</button>
    </div>
    <div id="problem" aria-live="polite">{{ result.problem && `No new code: ${result.problem}` }}</div>
  </div>
</template>

<style scoped>
.line {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 8px;
  align-items: start;
  font-size: 16px;
}

#problem {
  color: var(--vp-c-text-2);
  font-size: 13px;
  overflow-wrap: anywhere;
}
</style>

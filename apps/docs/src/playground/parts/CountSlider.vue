<script setup lang="ts">
defineProps<{ label: string; min: number; max: number }>()
const count = defineModel<number>({ required: true })
</script>

<template>
  <label>
    {{ label }}
    <input v-model.number="count" type="range" :min="min" :max="max">
    <b aria-hidden="true">{{ count }}</b>
  </label>
</template>

<style scoped>
label {
  display: flex;
  gap: 10px;
  align-items: center;
  min-height: 36px;
  white-space: nowrap;
}

input {
  width: 120px;
  height: 28px;
}

b {
  min-width: 2ch;
}

@media (max-width: 640px) {
  label {
    width: 100%;
  }

  input {
    width: 45%;
    margin-left: auto;
  }
}
</style>

<script setup lang="ts">
import type { Table } from './tables.ts'

defineProps<{ table: Table }>()
</script>

<template>
  <table v-if="table.rows.length">
    <thead>
      <tr>
        <th v-for="(column, i) in table.columns" :key="i">{{ column }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(row, i) in table.rows" :key="i">
        <td v-for="(cell, j) in row" :key="j" :class="typeof cell">{{ cell.toLocaleString('en') }}</td>
      </tr>
    </tbody>
  </table>
  <p v-else>None in this run.</p>
</template>

<style scoped>
.vp-doc td {
  padding-block: 5px;
  line-height: 20px;
  white-space: pre-line;
  font-variant-numeric: tabular-nums;
}

@media (max-width: 640px) {
  .vp-doc :is(th, td) {
    padding: 6px;
    font-size: 12px;
  }
}

.number {
  text-align: right;
}
</style>

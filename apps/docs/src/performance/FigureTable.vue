<script setup lang="ts">
import { computed } from 'vue'
import { layoutOf } from '../site/tables.ts'
import type { Table } from './tables.ts'

const { table } = defineProps<{ table: Table }>()
const texts = computed(() => table.rows.map((row) => row.map((cell) => cell.toLocaleString('en'))))
</script>

<template>
  <table v-if="table.rows.length" :class="layoutOf([table.columns, ...texts])">
    <thead>
      <tr>
        <th v-for="(column, i) in table.columns" :key="i">{{ column }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(row, i) in table.rows" :key="i">
        <td v-for="(cell, j) in row" :key="j" :class="typeof cell" :data-label="table.columns[j]">{{ texts[i][j] }}</td>
      </tr>
    </tbody>
  </table>
  <p v-else>None in this run.</p>
</template>

<style scoped>
td {
  line-height: 20px;
  white-space: pre-line;
  font-variant-numeric: tabular-nums;
}

.number {
  text-align: right;
}
</style>

<script setup lang="ts">
import { useRoute, withBase } from 'vitepress'
import { onMounted, ref } from 'vue'
import { DEMOS } from '../demos.ts'
import './demo.css'

const route = useRoute()
const hrefOf = (link: string): string => withBase(link.endsWith('/') ? link : `${link}.html`)
const pageOf = (path: string): string => path.replace(/(index)?\.html$/, '')

// The page is drawn before its script arrives, and what was typed until then would be lost.
const live = ref(false)
onMounted(() => {
  live.value = true
})
</script>

<template>
  <nav class="demo-tabs" aria-label="Demos">
    <a
      v-for="{ text, link } in DEMOS"
      :key="link"
      :href="hrefOf(link)"
      :aria-current="pageOf(route.path) === withBase(link) ? 'page' : undefined"
      >{{
        text
      }}</a
    >
  </nav>
  <div class="demo" :inert="!live"><slot /></div>
</template>

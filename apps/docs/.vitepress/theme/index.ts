import { type Theme, useRoute } from 'vitepress'
import DefaultTheme from 'vitepress/theme'
import { onMounted, watch } from 'vue'
import './home.css'
import './site.css'
import './tables.css'

/** Scrolls the sidebar, and not the page, if the link to the current page is out of its sight. */
function revealCurrentPage(): void {
  const sidebar = document.querySelector('.VPSidebar')
  const link = sidebar?.querySelector('.is-active > .item')
  if (!sidebar || !link) return
  const { top, bottom } = link.getBoundingClientRect()
  const coveredByTitle = Number.parseFloat(getComputedStyle(sidebar).paddingTop)
  if (top < coveredByTitle || bottom > sidebar.clientHeight) sidebar.scrollTop += top - sidebar.clientHeight / 2
}

export default {
  extends: DefaultTheme,
  setup(): void {
    const route = useRoute()
    // The sidebar marks its link only after it has been drawn.
    const revealSoon = (): number => requestAnimationFrame(revealCurrentPage)
    onMounted(() => watch(() => route.path, revealSoon, { immediate: true }))
  },
} satisfies Theme

// Preloaded into a command, to print its peak resident memory in KiB as the last line of standard error.
const { existsSync, readFileSync } = require('node:fs')

process.on('exit', () => {
  // On Linux `maxRSS` starts from the parent's figure; VmHWM does not.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : ''
  console.error(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS)
})

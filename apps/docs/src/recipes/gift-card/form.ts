import { cards } from './cards.ts'

const PROBLEMS = {
  'too-short': `The code has ${cards.length} characters after ${cards.prefix}.`,
  'too-long': `The code has only ${cards.length} characters after ${cards.prefix}.`,
  'too-damaged': 'Check the code against the card. Type ? for a character that you cannot read.',
}

const input = document.getElementById('code') as HTMLInputElement
const suggestion = document.getElementById('suggestion') as HTMLButtonElement

function check(): void {
  const result = cards.decode(input.value)
  const corrected = result.ok && result.edits.length ? result.code : ''
  suggestion.hidden = !corrected
  suggestion.value = corrected
  suggestion.textContent = `Did you mean ${corrected}?`
  // While there is a message, the browser will not submit the form.
  if (!result.ok) input.setCustomValidity(PROBLEMS[result.reason])
  else input.setCustomValidity(corrected && 'Compare the suggestion with the card, then choose it.')
}

input.addEventListener('input', check)
suggestion.addEventListener('click', () => {
  input.value = suggestion.value
  input.focus()
  check()
})

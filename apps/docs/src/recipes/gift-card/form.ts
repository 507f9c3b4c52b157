import { formatInput } from '@x/humancode'
import { cards } from './cards.ts'

const PROBLEMS = {
  'too-short': `The code has ${cards.length} characters after ${cards.prefix}.`,
  'too-long': `The code has only ${cards.length} characters after ${cards.prefix}.`,
  'too-damaged': 'Check the code against the card. Type ? for a character that you cannot read.',
  'wrong-prefix': `A gift-card code starts with ${cards.prefix}.`,
}

const input = document.getElementById('code') as HTMLInputElement
const suggestion = document.getElementById('suggestion') as HTMLButtonElement

function check(isFinished: boolean): void {
  const result = cards.decode(input.value)
  const corrected = result.ok && result.edits.length ? result.code : ''
  suggestion.hidden = !corrected || !isFinished
  suggestion.value = corrected
  suggestion.textContent = `Did you mean ${corrected}?`
  // While there is a message, the browser will not submit the form.
  if (!result.ok) input.setCustomValidity(PROBLEMS[result.reason])
  else input.setCustomValidity(corrected && 'Compare the suggestion with the card, then choose it.')
}

function format(event: Event): void {
  const { inputType, isComposing } = event as InputEvent
  // Changing the value would break off a word that a phone's keyboard is composing.
  if (isComposing) return
  const field = formatInput(cards, input.value, { caret: input.selectionStart, inputType })
  input.value = field.text
  input.setSelectionRange(field.caret, field.caret)
  input.ariaInvalid = String(field.impossible.length > 0)
  check(field.complete)
}

input.addEventListener('input', format)
input.addEventListener('compositionend', format)
// A code with a character dropped is never complete, so it is corrected when the user tries to submit it.
input.addEventListener('invalid', () => check(true))
suggestion.addEventListener('click', (event) => {
  input.value = suggestion.value
  input.focus()
  format(event)
})

/** A stretch of typed text to underline. An empty one shows where something is missing. */
export interface Mark {
  position: number
  end: number
  tone: 'damaged' | 'refused'
}

/** A run of text, with its mark's tone if it has one. */
export interface Run {
  text: string
  tone?: Mark['tone']
}

/** `text`, cut at the edges of `marks`. Does not check that they ascend and lie apart. */
export function runsOf(text: string, marks: Mark[]): Run[] {
  const runs: Run[] = []
  let done = 0
  for (const { position, end, tone } of marks) {
    runs.push({ text: text.slice(done, position) }, { text: text.slice(position, end), tone })
    done = end
  }
  return [...runs, { text: text.slice(done) }]
}

/** Waits for a read. If it takes over `milliseconds`, calls `onTimeout` with a `TimeoutError` and gives up on it. */
export async function withinTime(
  read: Promise<void>,
  milliseconds: number | undefined,
  onTimeout: (error: Error) => void,
): Promise<void> {
  if (milliseconds === undefined) return read
  let timer: ReturnType<typeof setTimeout> | undefined
  const timeout = new Promise<void>((resolve) => {
    timer = setTimeout(() => {
      onTimeout(Object.assign(new Error(`no data arrived for ${milliseconds} ms`), { name: 'TimeoutError' }))
      resolve()
    }, milliseconds)
  })
  await Promise.race([read, timeout]).finally(() => clearTimeout(timer))
}

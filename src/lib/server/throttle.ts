/** Does the work at once, unless it has just been done. Then it does it once more when the interval is over. */
export function throttled(intervalMs: number, work: () => void): () => void {
  let [isResting, isOwed] = [false, false];
  const ask = (): void => {
    isOwed = isResting;
    if (isResting) return;
    isResting = true;
    setTimeout(() => {
      isResting = false;
      if (isOwed) ask();
    }, intervalMs).unref();
    work();
  };
  return ask;
}

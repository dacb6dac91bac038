const NO_BROWSER = 'No browser could be started, so open the address above in one.';

/** The server is as useful without one, so a failure is only told. */
export async function openBrowser(url: string): Promise<void> {
  const { default: open } = await import('open');
  const tell = (): void => console.log(NO_BROWSER);
  try {
    // The promise is kept as soon as the system's opener is asked for. Only that can say whether it found a browser.
    (await open(url)).once('error', tell).once('exit', (status) => status && tell());
  } catch {
    tell();
  }
}

/** Text as Windows programs save it: UTF-8 or UTF-16, with or without a byte order mark, or the old code page. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Unless it streams, Node 20 decodes Latin-1 instead, which lacks €, š and the curly quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** With `\n` for every line end, and without the Ctrl+Z that old tools end a file with. */
export function decodeLines(bytes: Uint8Array): string {
  // CR CR LF is what a second conversion makes of CRLF.
  return decodeText(bytes)
    .replace(/\r\r?\n|\r/g, '\n')
    .replaceAll('\x1a', '');
}

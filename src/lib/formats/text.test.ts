import { expect, test } from 'vitest';
import { decodeLines } from './text';

const TEXT = 'Größe “5 €”\nšest\n';

test.each([
  ['UTF-8 with a mark, and CRLF', Buffer.from(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`)],
  ['UTF-16, and CR alone', Buffer.from(`\uFEFF${TEXT.replaceAll('\n', '\r')}`, 'utf16le')],
  ['UTF-16 in the other order, without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
  [
    'Windows-1252, converted twice and ended by Ctrl+Z',
    Buffer.from('Größe \x935 \x80\x94\r\r\n\x9aest\r\r\n\x1a', 'latin1'),
  ],
])('%s', (_, bytes) => {
  expect(decodeLines(bytes)).toBe(TEXT);
});

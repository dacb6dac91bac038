import { expect, test } from 'vitest';
import { piecesOf } from './links';

test.each([
  ['See https://a.example/x?y=1#z.', ['https://a.example/x?y=1#z']],
  ['(http://a.example/Eagle_(LM)), or HTTPS://b.example!', ['http://a.example/Eagle_(LM)', 'HTTPS://b.example']],
  ['<a href="https://a.example">it</a>', ['https://a.example']],
  ['https://a.example/\u202egnp.exe', ['https://a.example/']],
  ['javascript:alert(1) file:///c/x www.a.example https://... http://[', []],
])('the links in %s', (text, links) => {
  const pieces = piecesOf(text);
  expect(pieces.filter(({ isLink }) => isLink).map((piece) => piece.text)).toEqual(links);
  expect(pieces.map((piece) => piece.text).join('')).toBe(text);
});

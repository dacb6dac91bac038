export interface Piece {
  readonly text: string;
  readonly isLink: boolean;
}

/** It ends at an invisible character, with which it could be made to read as another address. */
const ADDRESS = /\bhttps?:\/\/[^\s<>"“”\p{C}]+/giu;
const SENTENCE_MARKS = ".,;:!?'’*)]}";

/** Without the punctuation of the sentence around it. A bracket that it opened itself belongs to it. */
function trimmed(address: string): string {
  let end = address.length;
  while (SENTENCE_MARKS.includes(address.charAt(end - 1))) end--;
  const bare = address.slice(0, end);
  const unclosed = bare.split('(').length - bare.split(')').length;
  const closers = /^\)*/.exec(address.slice(end))?.[0] ?? '';
  return bare + closers.slice(0, Math.max(0, unclosed));
}

/** Cuts a comment into web addresses and the plain text between them. */
export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  for (const match of text.matchAll(ADDRESS)) {
    const address = trimmed(match[0]);
    if (!URL.canParse(address)) continue;
    pieces.push({ text: text.slice(from, match.index), isLink: false }, { text: address, isLink: true });
    from = match.index + address.length;
  }
  return [...pieces, { text: text.slice(from), isLink: false }].filter((piece) => piece.text !== '');
}

// A commit as the mail that `git am` reads.
import type { CommitMessage } from '$lib/project/review/commit-message';
import type { Author } from './author';

function escaped(bytes: string, unsafe: RegExp): string {
  return bytes.replace(unsafe, (byte) => `=${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
}

/** One character for each byte, because a diff need not be UTF-8. */
function bytesOf(text: string): string {
  return Buffer.from(text).toString('latin1');
}

/** RFC 2047, for whatever a reader of mail would otherwise take for syntax. */
function headerText(text: string, plain: RegExp): string {
  return plain.test(text) && !text.includes('=?') ? text : `=?UTF-8?q?${escaped(bytesOf(text), /[^A-Za-z0-9]/g)}?=`;
}

export function asMail(
  author: Required<Author>,
  { subject, body }: CommitMessage,
  diff: Buffer,
  base?: string,
): Buffer {
  const content = `${bytesOf(body)}\n---\n${diff.toString('latin1')}${base ? `\nbase-commit: ${base}\n` : ''}`;
  // `git am` takes the CR off each line unless it is encoded, and then no line of a CRLF file would match.
  const hasCr = content.includes('\r');
  const headers = [
    `From ${'0'.repeat(40)} Mon Sep 17 00:00:00 2001`,
    `From: ${headerText(author.name, /^[\w -]+$/)} <${bytesOf(author.email)}>`,
    `Date: ${new Date().toUTCString().replace('GMT', '+0000')}`,
    `Subject: [PATCH] ${headerText(subject, /^[ -~]+$/)}`,
    'MIME-Version: 1.0',
    'Content-Type: text/plain; charset=UTF-8',
    `Content-Transfer-Encoding: ${hasCr ? 'quoted-printable' : '8bit'}`,
  ];
  return Buffer.from(`${headers.join('\n')}\n\n${hasCr ? escaped(content, /[=\r\x80-\xff]/g) : content}`, 'latin1');
}

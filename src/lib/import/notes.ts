import type { SourceLine } from '$lib/formats/cpp/syntax';
import { printable } from '$lib/model/words';

/**
 * Something in the source was `skipped`, a value was `guessed`, the source has a `fault`, or what a designer made was
 * `kept` although the source now says otherwise.
 */
export type NoteKind = 'skipped' | 'guessed' | 'fault' | 'kept';

export interface Note extends SourceLine {
  readonly kind: NoteKind;
  readonly message: string;
}

/** The report of an import. The same code is run for many panels and missions, and each note is kept once. */
export class Notes {
  readonly #notes = new Map<string, Note>();

  add(kind: NoteKind, { file, line }: SourceLine, message: string): void {
    this.#notes.set(`${file}:${line} ${message}`, { kind, file, line, message });
  }

  get all(): Note[] {
    const order = (a: string, b: string): number => Number(a > b) - Number(a < b);
    return [...this.#notes.values()].sort(
      (a, b) => order(a.file, b.file) || a.line - b.line || order(a.message, b.message),
    );
  }
}

export function describeNote({ file, line, kind, message }: Note): string {
  return printable(`${file}:${line}: ${kind}: ${message}`);
}

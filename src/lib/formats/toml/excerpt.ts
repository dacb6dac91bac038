import type { Id } from '$lib/model/ids';

/** The text that one entity, or one entry about it, has in a file. */
export interface Excerpt {
  readonly entity: Id;
  readonly file: string;
  /** That of its header. Comments above the header are a part of the text. */
  readonly line: number;
  readonly text: string;
}

import type { Pin } from './pins';
import { may, type Author, type Visitor } from './roles';

export const MAX_COMMENT_LENGTH = 5000;
/** In one project. Every window fetches them all. */
export const MAX_COMMENTS = 10_000;

/** Who did something, and when: in milliseconds since 1970, by the server's clock. */
export interface Signature {
  readonly author: Author;
  readonly at: number;
}

export interface Comment extends Signature {
  readonly id: string;
  readonly text: string;
  readonly editedAt?: number;
}

export interface Thread {
  readonly id: string;
  readonly pin: Pin;
  readonly resolved?: Signature;
  /** The oldest first. */
  readonly comments: readonly Comment[];
}

/** Not even an owner puts words under another's name. */
export function mayReword(visitor: Visitor, { author }: Signature): boolean {
  return may(visitor, 'commenter') && author.id === visitor.id;
}

export function mayDelete(visitor: Visitor, comment: Signature): boolean {
  return mayReword(visitor, comment) || may(visitor, 'owner');
}

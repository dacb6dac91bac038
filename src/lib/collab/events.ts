import type { Step } from '$lib/model/model';
import type { Author } from './roles';

/** One thing that happened to a project's document. */
export interface HistoryEvent {
  /** Rises with each event, and names the state that the document had after it. */
  readonly sequence: number;
  /** Milliseconds since 1970, by the server's clock. */
  readonly at: number;
  readonly author: Author;
  readonly label: string;
  readonly steps: readonly Step[];
}

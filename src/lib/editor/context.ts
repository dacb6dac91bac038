import { createContext } from 'svelte';
import type { Watches } from './bench/watches.svelte';
import type { Bench, Command } from './commands/command';
import type { Following } from './following.svelte';
import type { Visit } from './history/visit.svelte';
import type { Importing } from './importing.svelte';

interface Workbench extends Bench {
  readonly watches: Watches;
  readonly following: Following;
  readonly visit: Visit;
  readonly importing: Importing;
  /** Only the basic ones, until the later parts have come. */
  readonly commands: readonly Command[];
}

/** What every part of the open project's screen works with. */
export const [getBench, setBench] = createContext<Workbench>();

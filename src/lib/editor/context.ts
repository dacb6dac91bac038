import { createContext } from 'svelte';
import type { Bench } from './commands/command';
import type { Preview } from './preview.svelte';

/** What every part of the open project's screen works with. */
export const [getBench, setBench] = createContext<Bench & { readonly preview: Preview }>();

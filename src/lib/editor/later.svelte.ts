// What is not on the screen when a panel opens is fetched once that panel is drawn. It is over half of the editor.
import type * as parts from './later-parts';

export type LaterParts = typeof parts;

/** Empty until they have come. Svelte shows nothing for a component that is missing. */
export const later: Partial<LaterParts> = $state({});

let loading: Promise<void> | undefined;

/** A browser never tries a failed module again, so the error can only ask for the page to be loaded anew. */
export function loadLater(): Promise<void> {
  return (loading ??= import('./later-parts').then(
    (loaded) => void Object.assign(later, loaded),
    () => Promise.reject(new Error('Part of the editor did not arrive. Load the page again.')),
  ));
}

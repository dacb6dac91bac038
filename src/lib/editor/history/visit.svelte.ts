import type { Absence } from '$lib/collab/past';
import { untrack } from 'svelte';
import type { Editor } from '../editor.svelte';
import { noteVisit } from './api';

const REPORT_MS = 60_000;

/** Tells the server while this person has the project in sight, and learns what they missed. */
export class Visit {
  absence: Absence | undefined = $state.raw();
  /** The `until` of the last absence that was looked at or dismissed. */
  #read: string | null = $state(null);
  readonly #key: string;

  constructor(editor: Editor) {
    this.#key = `panelwright.absence.${editor.api.project}.${editor.you.id}`;
    try {
      this.#read = localStorage.getItem(this.#key);
    } catch {
      // Without storage, the notice comes back after a reload.
    }
    let arrives = true;
    const report = async (): Promise<void> => {
      // Whoever is offline has not seen what the others did.
      if (!editor.isInTouch) return;
      try {
        this.absence = await noteVisit(editor.api, arrives);
        arrives = false;
      } catch {
        // The next report makes up for it.
      }
    };
    const reportIfSeen = (): void => void (!document.hidden && report());
    const isInTouch = $derived(editor.isInTouch);
    // The page may have opened from the browser's own copy, before the server was there.
    $effect(() => {
      if (isInTouch) untrack(reportIfSeen);
    });
    $effect(() => {
      const timer = setInterval(reportIfSeen, REPORT_MS);
      document.addEventListener('visibilitychange', report);
      return () => {
        clearInterval(timer);
        document.removeEventListener('visibilitychange', report);
        reportIfSeen();
      };
    });
  }

  get news(): Absence | undefined {
    return String(this.absence?.until) === this.#read ? undefined : this.absence;
  }

  markRead(): void {
    this.#read = String(this.absence?.until);
    try {
      localStorage.setItem(this.#key, this.#read);
    } catch {
      // As above.
    }
  }
}

import type { ExportOffer, GitState, PendingRevision } from '$lib/collab/protocol';
import type { Editor } from './editor.svelte';

/** Edits come in bursts, and only the last state of one is worth a diff. */
const SETTLE_MS = 150;

/** Keeps asking the server what export would write, for as long as the component that made it lives. */
export class ExportWatch {
  preview: ExportOffer | undefined = $state.raw();
  failure: string | undefined = $state();
  /** Whether `preview` has every edit in it. */
  isCurrent = $state(false);
  /** The names of the revisions to take, if not all. */
  chosen: readonly string[] | undefined = $state.raw();
  /** All that there are to choose from. They stay listed while there is no preview. */
  revisions: readonly PendingRevision[] = $state.raw([]);
  /** It stays known while there is no preview, too. */
  git: GitState | null = $state.raw(null);

  constructor(editor: Editor, isWanted: () => boolean = () => true) {
    $effect(() => {
      void [editor.version, editor.status];
      this.isCurrent = false;
      if (!isWanted() || editor.saveState === 'saving') return;
      if (editor.saveState !== 'saved') {
        this.failure = 'Export needs the server, which has not stored every edit yet.';
        return;
      }
      const { chosen } = this;
      if (chosen?.length === 0) {
        this.failure = 'Tick at least one revision.';
        return;
      }
      let isOvertaken = false;
      const timer = setTimeout(async () => {
        const result = await editor.api.previewExport(chosen).catch((error: Error) => error);
        if (isOvertaken) return;
        [this.preview, this.failure] = result instanceof Error ? [undefined, result.message] : [result, undefined];
        this.revisions = this.preview?.revisions ?? this.revisions;
        if (this.preview) this.git = this.preview.git;
        this.isCurrent = true;
      }, SETTLE_MS);
      return () => {
        isOvertaken = true;
        clearTimeout(timer);
      };
    });
  }
}

import type { ImportableVessel, ImportReport, RunningImport } from '$lib/collab/protocol';
import { revisionNamed } from '$lib/model/revisions';
import { counted } from '$lib/model/words';
import type { Editor } from './editor.svelte';

export type ImportOutcome = { readonly vessel: ImportableVessel } & (
  { readonly report: ImportReport } | { readonly failure: string }
);

export function describeImport({ panels, controls, hotspots, revisions }: ImportReport): string {
  const inCockpit = hotspots > 0 ? `, ${counted(hotspots, 'hotspot')}` : '';
  return `${counted(panels, 'panel')}, ${counted(controls, 'control')}${inCockpit} and ${counted(revisions.length, 'revision')}`;
}

/** The imports that this person has asked for. They go on while their dialog is closed. */
export class Importing {
  /** The first is under way. */
  waiting: readonly ImportableVessel[] = $state.raw([]);
  /** They stay until they have been read. */
  outcomes: readonly ImportOutcome[] = $state.raw([]);
  /** Whether the dialog is open. */
  isWatched = false;

  constructor(private readonly editor: Editor) {}

  /** Anyone's. */
  get running(): RunningImport | undefined {
    const { status, isInTouch, you } = this.editor;
    const [vessel] = this.waiting;
    const told = isInTouch ? status.importing : null;
    return told ?? (vessel && { vessel, by: you.name, step: 'Starting', share: 0 });
  }

  async start(vessels: readonly ImportableVessel[]): Promise<void> {
    [this.outcomes, this.waiting] = [[], vessels];
    for (const vessel of vessels) {
      const outcome = await this.editor.api.import(vessel.id).then(
        (report) => ({ vessel, report }),
        (error: Error) => ({ vessel, failure: error.message }),
      );
      [this.outcomes, this.waiting] = [[...this.outcomes, outcome], this.waiting.slice(1)];
    }
    if (!this.isWatched) this.#tell();
  }

  /** The root of the first vessel that was imported, once it has arrived over the socket. */
  get firstRoot(): string | undefined {
    const first = this.outcomes.find((outcome) => 'report' in outcome);
    return first && revisionNamed(this.editor.revisions, first.vessel.root)?.id;
  }

  #tell(): void {
    const sentences = this.outcomes.map((outcome) =>
      'report' in outcome
        ? `Imported the ${outcome.vessel.label}: ${describeImport(outcome.report)}.`
        : `The import of the ${outcome.vessel.label} has failed. ${outcome.failure}`,
    );
    if (this.outcomes.some((outcome) => 'failure' in outcome)) this.editor.complain(sentences.join(' '));
    else this.editor.tell(sentences.join(' '));
  }
}

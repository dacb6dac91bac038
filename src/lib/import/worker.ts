// The importer as a process of its own, which the server starts as `import-worker.js FOLDER [VESSEL]`. With a vessel it
// imports that into the folder itself, and without one it says which the folder's source has.
import { writeFileSync } from 'node:fs';
import { catalog } from '$lib/catalog';
import { ProjectError } from '$lib/project/folder';
import { importCockpit, type Imported } from './import';
import { findPanelFile } from './source/code';
import { SourceTree } from './source/tree';
import { VESSEL_IDS, VESSELS, type Vessel, type VesselId } from './vessels';

export type FoundVessel = { readonly id: VesselId } & Pick<Vessel, 'label' | 'root'>;

/** Each is one line of JSON on standard output. */
export type WorkerMessage<Result> =
  { readonly step: string; readonly share: number } | { readonly result: Result } | { readonly failure: string };

const STANDARD_OUTPUT = 1;

/** Not through a stream, which may wait for an event loop that the import blocks. It throws once the server is gone. */
function say(message: WorkerMessage<Imported | FoundVessel[]>): void {
  writeFileSync(STANDARD_OUTPUT, `${JSON.stringify(message)}\n`);
}

function vesselsIn(folder: string): readonly VesselId[] {
  try {
    const tree = new SourceTree(folder);
    return VESSEL_IDS.filter((id) => findPanelFile(tree, VESSELS[id]));
  } catch (error) {
    // A source that cannot be read is still offered, because the import then says what is wrong with it.
    if (error instanceof ProjectError) return VESSEL_IDS;
    throw error;
  }
}

const [folder = '', wanted] = process.argv.slice(2);
const vessel = VESSEL_IDS.find((id) => id === wanted);
try {
  const progress = (step: string, share: number): void => say({ step, share });
  say({
    result: vessel
      ? await importCockpit({ source: folder, vessel, out: folder, catalog, progress })
      : vesselsIn(folder).map((id) => ({ id, label: VESSELS[id].label, root: VESSELS[id].root })),
  });
} catch (error) {
  if (!(error instanceof ProjectError)) throw error;
  say({ failure: error.message });
}

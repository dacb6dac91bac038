import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { importCockpit } from '$lib/import/import';
import type { VesselId } from '$lib/import/vessels';
import { revisionNamed } from '$lib/model/revisions';
import { openProject } from '$lib/project/project';

export const PANEL_ROOT = 'Config/ProjectApollo/Panel';

export function runImport(source: string, out: string, vessel: VesselId = 'lm') {
  return importCockpit({ source, vessel, out, catalog });
}

/** One revision of what is on disk, with templates filled in, by names. */
export function cockpitIn(out: string, name = 'LM/LM5') {
  const { model } = openProject(new DiskFolder(out), catalog).snapshot;
  const revision = revisionNamed(model.revisions, name);
  if (!revision) throw new Error(`There is no revision ${name}.`);
  const view = model.resolve(revision.id);
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a field's type goes by its key
  type Keys = Record<string, any>;
  const byName = (entities: ReturnType<typeof view.all>): Record<string, Keys> =>
    Object.fromEntries(entities.map((entity) => [entity.name, Object.fromEntries(entity.fields)]));
  return {
    panels: byName(view.all('panel')),
    controls: byName(view.all('control')),
    templates: byName(view.all('template')),
    cockpits: byName(view.all('cockpit')),
    hotspots: byName(view.all('hotspot')),
    on: Object.fromEntries(view.all('panel').map((panel) => [panel.name, byName(view.objectsOf(panel.id))])),
  };
}

export function rectOf(fields: Record<string, unknown> | undefined) {
  return ['pos2d.x', 'pos2d.y', 'width', 'height'].map((key) => fields?.[key]);
}

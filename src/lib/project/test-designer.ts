import { catalog } from '$lib/catalog';
import { lookUp, type Address } from '$lib/model/address';
import type { Report } from '$lib/model/checks/checker';
import { addObject, type NewFields } from '$lib/model/edits/add';
import { applyEdit, editable } from '$lib/model/edits/rebind';
import { removeEntities } from '$lib/model/edits/remove';
import { setFields } from '$lib/model/edits/set';
import type { Id } from '$lib/model/ids';
import { merge } from '$lib/model/merge';
import type { Change, Model, Step } from '$lib/model/model';
import { isError } from '$lib/model/problems';
import type { Resolution } from '$lib/model/resolution';
import { revisionNamed } from '$lib/model/revisions';
import type { Value } from '$lib/model/value';
import { openInMemory, type MemoryFolder } from '../../../tests/support/memory-project';
import { checkFiles, checkModel } from './check';
import { commitExport, planExport, type ExportPlan } from './export';
import { openProject, type Project } from './project';

/** The keys that make a panel sound, apart from its name. */
export const PANEL_KEYS = 'width = 256\nheight = 128\ntexture = "back.dds"\ncamera_direction = "forward"';

export function panelText(name: string): string {
  return `[[panels]]\nname = "${name}"\n${PANEL_KEYS}\n`;
}

export function objectText(name: string, x = 10): string {
  return `[[panels.objects]]\nname = "${name}"\npos2d.x = ${x}\npos2d.y = 20\ntexture = "switch.dds"\n`;
}

/** `Main` is a panel, `Main/Arm` an object, `Main/Arm#2` its namesake, and `control:Arm` a definition. */
function parseAddress(text: string): Address {
  const [, type, panel, name = '', nth = 1] = /^(?:(\w+):|([^/]+)\/)?([^#]+)(?:#(\d))?$/.exec(text) ?? [];
  return { type: (type ?? (panel ? 'object' : 'panel')) as Address['type'], panel, name, nth: Number(nth) };
}

/** For tests: someone with a project open in the editor, who calls things by their names. */
export class Designer {
  readonly folder: MemoryFolder;
  readonly model: Model;
  project: Project;

  constructor(files: Record<string, string>) {
    ({ folder: this.folder, model: this.model, project: this.project } = openInMemory(files));
  }

  revision(name: string): Id {
    const revision = revisionNamed(this.model.revisions, name);
    if (!revision) throw new Error(`There is no revision ${name}.`);
    return revision.id;
  }

  view(revision: string): Resolution {
    return this.model.resolve(this.revision(revision));
  }

  id(revision: string, address: string): Id {
    const id = lookUp(this.view(revision), parseAddress(address));
    if (!id) throw new Error(`${revision} has no ${address}.`);
    return id;
  }

  fields(revision: string, address: string): Record<string, Value> {
    return Object.fromEntries(this.view(revision).entity(this.id(revision, address))?.fields ?? []);
  }

  namesOn(revision: string, panel: string): string[] {
    return this.view(revision)
      .objectsOf(this.id(revision, panel))
      .map(({ name }) => name);
  }

  edit(changes: readonly Change[]): Step[] {
    return applyEdit(editable(this.model), changes);
  }

  set(revision: string, address: string, values: Record<string, Value | undefined>): Step[] {
    return this.edit(
      setFields(this.model, this.revision(revision), [this.id(revision, address)], Object.entries(values)),
    );
  }

  add(revision: string, panel: string, name: string, fields: NewFields = {}, control?: NewFields): Step[] {
    const all = { name, 'pos2d.x': 1, 'pos2d.y': 2, texture: 'switch.dds', ...fields };
    return this.edit(addObject(this.model, this.revision(revision), this.id(revision, panel), all, control).changes);
  }

  remove(revision: string, ...addresses: string[]): Step[] {
    const ids = addresses.map((address) => this.id(revision, address));
    return this.edit(removeEntities(this.model, this.revision(revision), ids));
  }

  errors(): string[] {
    const all = [...checkFiles(this.project).map(({ problem }) => problem), ...checkModel(this.project, this.model)];
    return all.filter(isError).map(({ code, message }) => `${code}: ${message}`);
  }

  /** The findings with this code, and the means to choose one of their fixes by its label. */
  problems(code: string): (Report & { choose(label: string): Step[] })[] {
    const reports = checkModel(this.project, this.model).filter((report) => report.code === code);
    return reports.map((report) => ({
      ...report,
      choose: (label) => {
        const fix = report.fixes?.find((offered) => offered.label === label);
        if (!fix) throw new Error(`The fixes are: ${report.fixes?.map((offered) => offered.label).join('; ')}.`);
        return this.edit(fix.changes);
      },
    }));
  }

  plan(...only: string[]): ExportPlan {
    return planExport(this.project, this.model, only.length > 0 ? only.map((name) => this.revision(name)) : undefined);
  }

  /** Returns the new text of each file that changes, and `undefined` for one that goes. */
  export(...only: string[]): Record<string, string | undefined> {
    const { refusals, changes, result } = this.plan(...only);
    const [obstacle] = [...refusals, ...commitExport(this.folder, changes)];
    if (obstacle) throw new Error(obstacle.message);
    this.project = result;
    return Object.fromEntries(changes.map(({ path, after }) => [path, after?.text]));
  }

  /** Changes a file as in a text editor, and merges that in. */
  editByHand(path: string, edit: (text: string) => string): Step[] {
    this.folder.put(path, edit(this.folder.stat(path) ? this.folder.text(path) : ''));
    return this.reread();
  }

  reread(): Step[] {
    const { sources, model: base } = this.project.snapshot;
    this.project = { ...this.project, ...openProject(this.folder, catalog, { sources, models: [base, this.model] }) };
    return this.model.apply(merge(base, this.project.snapshot.model, this.model));
  }
}

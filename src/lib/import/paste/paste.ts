// A revision's differences from what NASSP's C++ has, as C++ in that idiom.
import { cppIdentifier } from '$lib/formats/cpp-text';
import { reachOf, revisionNamed, rootOf, type Revision } from '$lib/model/revisions';
import type { Resolution } from '$lib/model/resolution';
import { listed } from '$lib/model/words';
import { joinPath, ProjectError } from '$lib/project/folder';
import type { Project } from '$lib/project/project';
import { modelOfTexts } from '../files';
import { PASTED_ENDING, usualOrigins, type Origins } from '../origins';
import { readRecord, recordPath, textsIn } from '../record';
import { VESSELS } from '../vessels';
import { Areas } from './areas';
import { addControl, changeControl, type Desk } from './controls';
import { changeOther } from './others';
import { constantOf, printSheet, Sheet, type Snippet } from './sheet';
import { Surfaces } from './surfaces';
import { differingKeys, thingsOf } from './things';

export interface Paste {
  readonly text: string;
  readonly snippets: readonly Snippet[];
  readonly leftOut: readonly string[];
  readonly cautions: readonly string[];
}

/** What the source gives in this revision's missions: the revision as it was imported, or else its nearest ancestor. */
function sourceSide(project: Project, revision: Revision, root: Revision): { view: Resolution; origins: Origins } {
  const { model } = project.snapshot;
  const record = readRecord(project.folder, joinPath(project.settings.panelRoot, recordPath(root.name)));
  if (!record) {
    if (revision.isRoot)
      throw new ProjectError(
        `${root.name} was not imported from the C++, so there is nothing to compare it with. Name a revision that extends it.`,
      );
    return {
      view: model.resolve(root.id),
      origins: usualOrigins(root.name.startsWith('CSM') ? VESSELS.csm : VESSELS.lm),
    };
  }
  const imported = modelOfTexts(project, textsIn(record));
  const same = revisionNamed(imported.revisions, revision.name);
  const flown = [...imported.revisions.values()].find(({ missions }) =>
    missions.some((each) => revision.missions.includes(each)),
  );
  const nearest = revision.lineage
    .flatMap((id) => revisionNamed(imported.revisions, model.revisions.get(id)?.name ?? '') ?? [])
    .at(-1);
  return { view: imported.resolve((same ?? flown ?? nearest)?.id ?? ''), origins: record.origins };
}

/** A setting of the mission files, like those that NASSP has for its own optional panels. */
function addSetting(sheet: Sheet, field: string, missions: readonly string[]): void {
  const { header, file, byLine } = sheet.origins.mission;
  const key = field.slice(1);
  if (sheet.origins.taken.includes(field))
    return void sheet.cautions.add(`These missions' files need ${key}=TRUE: ${listed(missions)}.`);
  sheet.add({ file: header, within: 'class Mission', place: 'end' }, [
    'public:',
    `bool Has${key}() const { return ${field}; }`,
    'protected:',
    `bool ${field};`,
  ]);
  sheet.add({ file, within: 'Mission::SetDefaultValues', place: 'end' }, [`${field} = false;`]);
  const read = byLine
    ? `if (!_strnicmp(${byLine.line}, "${key}=TRUE", ${key.length + 5})) ${field} = true;`
    : `oapiReadItem_bool(hFile, "${key}", ${field});`;
  sheet.add({ file, within: 'Mission::LoadMission', place: 'before', anchor: byLine?.test ?? 'oapiCloseFile' }, [read]);
  for (const mission of missions)
    sheet.add({ file: `Missions/ProjectApollo/${mission}.cfg`, place: 'end' }, [`${key}=TRUE`]);
  if (missions.length === 0)
    sheet.cautions.add(`No mission flies this revision. Add ${key}=TRUE to the file of each that should.`);
}

function noteTheRest(sheet: Sheet, before: Resolution, after: Resolution): void {
  for (const type of ['panel', 'system', 'cockpit', 'hotspot'] as const) {
    const [was, is] = [before, after].map((view) => new Map(view.all(type).map(({ name, fields }) => [name, fields])));
    const names = [...new Set([...(was?.keys() ?? []), ...(is?.keys() ?? [])])];
    const changed = names.filter((name) => differingKeys(was?.get(name), is?.get(name)).length > 0);
    if (changed.length > 0)
      sheet.leftOut.add(`what differs in the ${type}${changed.length > 1 ? 's' : ''} ${listed(changed)}`);
  }
}

export function pasteOf(project: Project, revision: Revision): Paste {
  const { snapshot, textures } = project;
  const { model } = snapshot;
  const root = rootOf(model.revisions, revision.id) ?? revision;
  const { view: was, origins } = sourceSide(project, revision, root);
  const is = model.resolve(revision.id);
  const sheet = new Sheet(origins);
  const field = revision.isRoot ? undefined : cppIdentifier(`b${revision.name.replace(/.*\//, '')}${PASTED_ENDING}`);
  sheet.condition = field && `${origins.mission.member}->Has${field.slice(1)}()`;

  const panelTest = (panel: string): string => {
    const test = origins.panelTests[panel];
    const stated = Object.entries(VESSELS.lm.panels).find(([, name]) => name === panel)?.[0];
    const constant =
      origins.className === VESSELS.lm.className
        ? stated
          ? `LMPANEL_${stated}`
          : constantOf('LMPANEL_', panel)
        : constantOf('SATPANEL_', panel);
    if (!test && !stated) sheet.cautions.add(`${constant} is a guess at the id of ${panel}.`);
    return test ?? `id == ${constant}`;
  };
  const desk: Desk = { sheet, areas: new Areas(sheet, panelTest), surfaces: new Surfaces(sheet) };
  const before = thingsOf(was, textures);
  const after = thingsOf(is, textures, before);
  const pairs = [...new Set([...before.keys(), ...after.keys()])].map((key) => ({
    key,
    old: before.get(key),
    now: after.get(key),
  }));
  // Pictures first, since controls go into their rows.
  for (const { old, now } of pairs) if (!(old ?? now)?.control) changeOther(desk, old, now);
  for (const { key, old, now } of pairs) {
    if (old?.control) changeControl(desk, origins.controls[key], old, now);
    else if (now?.control && origins.controls[key])
      sheet.leftOut.add(`${now.name}, which the source has for other missions`);
    else if (now?.control) addControl(desk, now, now.control);
  }
  noteTheRest(sheet, was, is);
  if (field && sheet.snippets.length > 0)
    addSetting(sheet, field, [...new Set(reachOf(model.revisions, revision.id).flatMap(({ missions }) => missions))]);

  const [snippets, leftOut, cautions] = [sheet.snippets, [...sheet.leftOut], [...sheet.cautions]];
  const text = printSheet(`How ${revision.name} differs from NASSP's C++.`, { snippets, leftOut, cautions });
  return { text, snippets, leftOut, cautions };
}

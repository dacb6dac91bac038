// Hit areas and pictures.
import { AREA_FLAGS } from '$lib/model/area-flags';
import { asPairs, asText } from '$lib/model/value';
import { REDRAW } from '../origins';
import { registration } from './areas';
import type { Desk } from './controls';
import { differingKeys, type Placement, type Thing } from './things';

const AREA_KEY = /^(pos2d\.[xy]|width|height|mouse|redraw|map)$/;

function addPicture(
  { sheet, areas, surfaces }: Desk,
  name: string,
  placements: Thing['placements'],
  texture: string,
  { fields, rect, flags }: Placement,
): void {
  // It is what its controls lie on and are clicked through, as with panel 277.
  const { LBDOWN, RBDOWN, LBUP, RBUP } = AREA_FLAGS.mouse;
  const mouse = fields.has('mouse') ? flags.mouse : LBDOWN | RBDOWN | LBUP | RBUP;
  const spots = new Map([...placements].map(([panel, each]) => [panel, each.rect]));
  const { id } = areas.add(
    name,
    spots,
    { mouse, redraw: AREA_FLAGS.redraw.ALWAYS, map: AREA_FLAGS.map.BACKGROUND },
    true,
  );
  const key = asText(fields.get('color_key'));
  const [area = 'id', , surface = 'surf'] = sheet.origins.routines[REDRAW]?.parameters ?? [];
  const [from = [0, 0]] = asPairs(fields.get('frames'));
  const args = [
    surface,
    surfaces.of(texture, key),
    0,
    0,
    ...from,
    rect.width,
    rect.height,
    ...(key ? ['SURF_PREDEF_CK'] : []),
  ];
  sheet.addTo(REDRAW, [`if (${area} == ${id}) {`, `\toapiBlt(${args.join(', ')});`, '}'], 'start');
}

function add(desk: Desk, name: string, placements: Thing['placements']): void {
  const { sheet, areas } = desk;
  const [first] = placements.values();
  if (!first) return;
  const [kind, texture] = ['kind', 'texture'].map((key) => asText(first.fields.get(key)));
  if (kind !== undefined && kind !== 'placeholder')
    return void sheet.leftOut.add(`${name}, because NASSP has no class for a ${kind} like it`);
  const bindings = [...first.fields.keys()].filter((key) => key.startsWith('bind.'));
  if (bindings.length > 0) sheet.leftOut.add(`${name}: ${bindings.join(', ')}`);
  if (texture !== undefined) return addPicture(desk, name, placements, texture, first);
  const { id } = areas.add(
    name,
    new Map([...placements].map(([panel, { rect }]) => [panel, rect])),
    first.flags,
    false,
  );
  sheet.cautions.add(`${id} is registered, and the code that draws it or takes its clicks is yours to write.`);
}

export function changeOther(desk: Desk, before: Thing | undefined, after: Thing | undefined): void {
  const { sheet, areas } = desk;
  const name = (after ?? before)?.name ?? '';
  for (const [panel, was] of before?.placements ?? []) {
    const is = after?.placements.get(panel);
    const keys = is ? differingKeys(was.fields, is.fields) : [];
    const unsaid = keys.filter((key) => !AREA_KEY.test(key));
    if (unsaid.length > 0) sheet.leftOut.add(`${name} on ${panel}: ${unsaid.join(', ')}`);
    if (is && unsaid.length === keys.length) continue;
    const origin = sheet.origins.areas.find((area) => area.id === name && area.panel === panel);
    // What lies in an area would move with it.
    if (!origin?.written || was.fields.has('texture') || was.fields.has('group')) {
      sheet.leftOut.add(
        `${is ? 'the changes to' : 'the removal of'} ${name} on ${panel}, because the source has no plain statement of its own for that`,
      );
      continue;
    }
    areas.forget(origin);
    sheet.replace(origin.written, is ? [registration(origin.written.args[0] ?? name, is.rect, is.flags)] : []);
  }
  add(desk, name, new Map([...(after?.placements ?? [])].filter(([panel]) => !before?.placements.has(panel))));
}

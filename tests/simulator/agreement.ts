// Compares what the C++ reader gives with what `resolve` prints and the editor draws.
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { nest } from '$lib/formats/toml/plain';
import { guardRect, isGuarded } from '$lib/kinds/guard/fields';
import type { Drawing } from '$lib/kinds/kind';
import { positionOf, trackOf } from '$lib/kinds/meters/track';
import { frameOf } from '$lib/kinds/positions';
import { areaFlagsOf } from '$lib/model/area-flags';
import { areasOf } from '$lib/model/cockpit/areas';
import { eyesOf } from '$lib/model/cockpit/eyes';
import { GROUPS } from '$lib/model/cockpit/fields';
import { linkedBy } from '$lib/model/linked';
import { orbiterPanels, type OrbiterArea } from '$lib/model/orbiter-areas';
import { partsOf } from '$lib/model/parts';
import { positionsOf } from '$lib/model/positions';
import type { Resolution } from '$lib/model/resolution';
import { asNumber, asNumbers, asText, type Value } from '$lib/model/value';
import type { Project } from '$lib/project/project';
import { resolvedJson } from '$lib/project/resolved';
import { defaultState, figureOf, type Figure } from '$lib/render/figure';
import { expect } from 'vitest';
import { read, revisionOf, type Read, type ReadFields, type ReadPlacement } from './vessel';

/** In the order of the reader's enumerations, which for springs is that of the simulator's numbers. */
const SPRINGS = ['none', 'down', 'center', 'up', 'center_springup', 'center_springdown'];
const GUARDS = ['none', 'resetting', 'non_resetting'];

const nested = (fields: ReadFields) => nest(new Map(fields));
const colorOf = (value: Value | undefined) => (typeof value === 'string' ? parseInt(value.slice(1), 16) : null);

type Named = { name: string };
const byName = <T extends Named>(items: T[]) => items.toSorted((a, b) => (a.name < b.name ? -1 : 1));

function expectSameFields(view: Resolution, { panels = [], controls = [] }: Read): void {
  const resolved = resolvedJson(view) as { panels: { objects: Named[]; areas: Named[] }[]; controls: unknown };
  expect(
    panels.map(({ fields, placements }) => [nested(fields), byName(placements).map((each) => nested(each.fields))]),
  ).toEqual(resolved.panels.map(({ objects, areas, ...panel }) => [panel, byName([...objects, ...areas])]));
  expect(
    Object.fromEntries(controls.map(([name, fields]) => [name, nested(fields.filter(([key]) => key !== 'name'))])),
  ).toEqual(resolved.controls);
}

function controlOf(figure: Figure, name = '') {
  const { kind, control: all } = figure;
  if (!kind) return null;
  const control = new Map([...all].filter(([key]) => kind.fields.some((spec) => spec.key === key)));
  const [min = NaN, max = NaN] = ['min', 'max'].map((key) => asNumber(control.get(key)));
  return {
    name,
    savedName: all.get('saved_name') ?? name,
    kind: kind.name,
    positions: positionsOf(control),
    defaultState: defaultState(figure),
    range: min < max ? [min, max] : null,
    spring: SPRINGS.indexOf(asText(control.get('spring')) ?? 'none'),
    guard: GUARDS.indexOf(asText(control.get('guard.type')) ?? 'none'),
    guardStartsOpen: isGuarded(control) && control.get('guard.default') === 'open',
    angles: asNumbers(control.get('angles')),
  };
}

function expectSameLooks({ textures }: Project, figure: Figure, { name, looks }: ReadPlacement): void {
  const { kind, placement, control, rect } = figure;
  const track = trackOf(kind);
  for (const { state, frame, litFrame, needle } of looks) {
    const drawing: Drawing = {
      ...{ state: state ?? NaN, control, placement, width: rect.width, height: rect.height },
      // Only its size is looked at.
      picture: (texture) => textures.find(texture) as unknown as CanvasImageSource,
    };
    const label = `${name} at ${state}`;
    const isPlaced = track && (placement.has('calibration') || track.unit === '°');
    expect(needle, label).toEqual(isPlaced ? expect.closeTo(positionOf(track, drawing), 9) : null);
    if (state === null || !placement.has('texture') || track) continue;
    // An open guard, because the editor leaves the switch to a closed one.
    const open = { ...drawing, memory: isGuarded(control) || undefined };
    const spriteOf = (shown: Drawing) => (kind?.sprite ?? frameOf)(shown);
    // A kind that draws its texture in a way of its own has no frames.
    if (spriteOf(open)) expect(frame, label).toEqual(spriteOf(open));
    if (placement.has('lit_frames'))
      expect(litFrame, label).toEqual(spriteOf({ ...open, readings: new Map([['bind.lit', true]]) }));
  }
}

function expectSamePlacement(project: Project, view: Resolution, area: OrbiterArea, given: ReadPlacement): void {
  const { id, placement, mouse, redraw, map } = area;
  const { fields } = placement;
  const figure = figureOf(view, placement, project.textures, catalog);
  const control = controlOf(figure, view.entity(placement.control ?? '')?.name);
  const cover = guardRect(fields, figure.rect);
  expect(given).toMatchObject({
    ...{ id, name: placement.name, texture: fields.get('texture') ?? '', mouse, redraw, map, control },
    ...{ rect: figure.rect, area: area.rect, colorKey: colorOf(fields.get('color_key')) },
    guard: control?.guard
      ? {
          rect: { ...cover, x: figure.rect.x + cover.x, y: figure.rect.y + cover.y },
          colorKey: colorOf(fields.get('guard.color_key') ?? fields.get('color_key')),
        }
      : null,
  });
  expectSameLooks(project, figure, given);
}

function expectSameCockpits({ textures }: Project, view: Resolution, { cockpits = [] }: Read): void {
  const placed = orbiterPanels(view, textures).flatMap(({ areas }) => areas);
  let id = placed.length;
  expect(
    cockpits.map(({ eyes, groups, areas, ...rest }) => ({
      ...rest,
      eyes: byName(eyes),
      groups: new Map(groups.map(([address, fields]) => [address, new Map(fields)])),
      areas: areas.map((area) => ({ ...area, fields: nested(area.fields) })),
    })),
  ).toEqual(
    view.all('cockpit').map((cockpit) => ({
      name: cockpit.name,
      mesh: asText(cockpit.fields.get('mesh'))?.replace(/\.msh$/i, ''),
      eyes: byName(eyesOf(cockpit)).map((eye) => ({
        ...eye,
        direction: eye.direction.map((part) => expect.closeTo(part, 14)),
      })),
      groups: partsOf(cockpit.fields, GROUPS),
      areas: areasOf(view, cockpit, textures).map(({ holder, pin = '', shape }) => ({
        ...{ id: id++, name: holder.name, pin, shape, fields: nest(holder.fields) },
        ...{ mouse: areaFlagsOf(holder).mouse, redraw: areaFlagsOf(holder).redraw },
        placementId: placed.find(({ placement }) => placement.id === holder.id)?.id ?? -1,
        control: view.entity(holder.control ?? '')?.name ?? '',
        kind: holder.kind?.name ?? '',
      })),
    })),
  );
}

/** Reads the revision's build from `dir`, which is the project's folder, and returns what the two agree on. */
export function expectAgreement(dir: string, project: Project, name: string): Read {
  const { panelRoot, textureDirs } = project.settings;
  const given = read(join(dir, panelRoot), join(dir, textureDirs[0] ?? ''), `${name}.toml`);
  expect(given.errors).toEqual([]);
  const view = project.snapshot.model.resolve(revisionOf(project, name).id);
  expectSameFields(view, given);
  expectSameCockpits(project, view, given);

  const panels = orbiterPanels(view, project.textures);
  for (const [index, { panel, areas }] of panels.entries()) {
    const neighbors = ['left', 'right', 'up', 'down'].map((side) =>
      panels.findIndex((other) => other.panel === linkedBy(view, panel, `neighbor.${side}`)),
    );
    const size = [panel.fields.get('width'), panel.fields.get('height')];
    const registered = areas.map(({ id }) => id);
    expect(given.panels?.[index]).toMatchObject({ name: panel.name, size, neighbors, registered });
    const drawn = areas.toSorted((a, b) => a.id - b.id);
    for (const [place, placement] of (given.panels?.[index]?.placements ?? []).entries())
      expectSamePlacement(project, view, drawn[place], placement);
  }
  return given;
}

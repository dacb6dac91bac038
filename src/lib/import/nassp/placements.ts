import type { SourceLine } from '$lib/formats/cpp/syntax';
import { isSame, nameOf, numberOf, type CppValue } from '$lib/formats/cpp/values';
import { AREA_FLAGS } from '$lib/model/area-flags';
import { intersection, type Rect } from '$lib/model/placement';
import type { Notes } from '../notes';
import type { Bitmaps } from '../source/bitmaps';
import { flagNames } from './constants';
import type { Control } from './controls';
import { sheetFields, type Draft } from './described';
import type { Blit } from './orbiter';
import type { Area, Redrawn, Row } from './vessel-run';

/** Something on a panel. Those of one area come from the bottom up. */
export interface Placed {
  /** For a control its member, whose name in the files is settled later. */
  readonly name: string;
  readonly isControl: boolean;
  readonly rect: Rect;
  readonly fields: Draft;
  readonly area: Area;
}

export interface Filled {
  readonly area: Area;
  readonly controls: readonly Control[];
  /** The member that lists them. */
  readonly row?: string;
  readonly redrawn: Redrawn | undefined;
}

/** By name where there is one, so that ids whose header is lacking still join. */
export function isRowOf({ area }: Row, id: CppValue | undefined): boolean {
  if (!area || !id) return false;
  return nameOf(area) && nameOf(id) ? nameOf(area) === nameOf(id) : isSame(area, id);
}

export function areaName({ id }: Area): string {
  return nameOf(id) ?? `Area${numberOf(id) ?? ''}`;
}

function flagFields({ flags: [redraw, mouse, map] }: Area): Draft {
  return {
    mouse: mouse === undefined ? undefined : flagNames(AREA_FLAGS.mouse, mouse),
    redraw: redraw === undefined ? undefined : flagNames(AREA_FLAGS.redraw, redraw),
    map: Object.keys(AREA_FLAGS.map)[map ?? -1],
  };
}

function within(outer: Rect, { x, y, width, height }: Rect): Rect {
  return { x: outer.x + x, y: outer.y + y, width, height };
}

function rectFault(area: Area, notes: Notes): boolean {
  const { rect, at } = area;
  if (!rect) notes.add('skipped', at, `The rectangle of ${areaName(area)} cannot be worked out from the source.`);
  else if (rect.width <= 0 || rect.height <= 0)
    notes.add('fault', at, `${areaName(area)} has no size, so it is left out.`);
  return !rect || rect.width <= 0 || rect.height <= 0;
}

export function placementsIn({ area, controls, redrawn }: Filled, bitmaps: Bitmaps, notes: Notes): Placed[] {
  const { rect } = area;
  if (rectFault(area, notes) || !rect) return [];
  const [name, flags] = [areaName(area), flagFields(area)];
  const note = (at: SourceLine, message: string): void => notes.add('fault', at, message);
  if (area.flags.includes(undefined))
    notes.add('skipped', area.at, `A flag of ${name} cannot be worked out from the source.`);
  const own = (fields: Draft): Placed => ({ name, isControl: false, rect, fields: { ...fields, ...flags }, area });
  const picture = (blit: Blit, fields: Draft, called = name): Placed => ({
    ...own({
      ...sheetFields(bitmaps, blit.sheet),
      frames: blit.from.some(Boolean) ? [blit.from] : undefined,
      ...fields,
    }),
    name: called,
    rect: within(rect, blit),
  });

  if (controls.length === 0) {
    const [blit, ...more] = redrawn?.blits ?? [];
    const isWhole = blit?.x === 0 && blit.y === 0 && blit.width === rect.width && blit.height === rect.height;
    if (isWhole && more.length === 0 && !redrawn?.drawnBy && !redrawn?.varies) return [picture(blit, {})];
    const isDrawn = redrawn ? redrawn.isMentioned && area.flags[0] !== 0 : area.owner !== undefined;
    const drawnBy = redrawn?.drawnBy ?? area.owner;
    // Too long a name makes lettering too small to read.
    return [own(isDrawn ? { kind: 'placeholder', label: name.replace(/^AID_/, ''), drawn_by: drawnBy } : {})];
  }

  const backdrops = redrawn?.blits.map((blit) => picture(blit, {})) ?? [];
  if (redrawn?.drawsRow === false) return backdrops;
  const sprites = controls.filter((control) => control.rect && control.placement);
  const meters = controls.filter((control) => !control.rect && control.placement);
  // Meters have the whole area, so they are moved as one.
  const group = meters.some(({ placement }) => !placement?.invisible) ? name : undefined;
  const placed = ({ member, rect: inner, placement }: Control, fields: Draft = {}): Placed => ({
    ...own({ ...placement, ...fields }),
    name: member,
    isControl: true,
    rect: inner ? within(rect, inner) : rect,
  });
  const isFace = ({ x, y, from, sheet, width, height }: Blit): boolean => {
    const { size } = bitmaps.get(sheet.bitmap, sheet.at);
    return [x, y, ...from].every((each) => each === 0) && size?.width === width && size.height === height;
  };
  const covers = new Map<string, Placed>();
  const gauges = meters.map((meter) => {
    const [face, ...more] = meter.covers ?? [];
    if (face && more.length === 0 && isFace(face))
      return placed(meter, { ...sheetFields(bitmaps, face.sheet), needle_only: undefined, bezel: true, group });
    for (const blit of meter.covers ?? []) covers.set(JSON.stringify(blit), picture(blit, { group }, `${name}_FACE`));
    return placed(meter, { group: meter.placement?.invisible ? undefined : group });
  });
  for (const { member, rect: inner, at } of sprites) {
    if (inner && !intersection(rect, within(rect, inner)))
      note(at, `${member} lies outside ${name}, so the simulator neither draws it nor passes it a click.`);
  }
  const isKept = group !== undefined && backdrops.length === 0;
  return [
    ...backdrops,
    ...(isKept ? [own({ group })] : []),
    ...gauges,
    ...covers.values(),
    ...sprites.map((each) => placed(each)),
  ];
}

/**
 * The layer of each. In Orbiter the area that was registered first takes a click, and here whatever is drawn last. Only
 * those that overlap need a layer of their own.
 */
export function layersOf(all: readonly Placed[]): Map<Placed, number> {
  const areas = [...new Set(all.map(({ area }) => area))];
  const layers = new Map<Placed, number>();
  const rank = (placed: Placed): number => all.indexOf(placed) + (placed.fields.texture === undefined ? all.length : 0);
  for (const placed of all.toSorted((a, b) => areas.indexOf(b.area) - areas.indexOf(a.area))) {
    const beneath = [...layers].filter(([other]) => intersection(other.rect, placed.rect));
    layers.set(placed, Math.max(0, ...beneath.map(([other, z]) => z + Number(rank(other) > rank(placed)))));
  }
  return layers;
}

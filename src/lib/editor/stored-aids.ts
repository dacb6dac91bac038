import type { Axis } from '$lib/model/axes';
import { typeOf } from '$lib/model/ids';
import { EXISTS, PANEL } from '$lib/model/keys';
import { lookUp, type Address } from '$lib/model/address';
import type { Model, Step } from '$lib/model/model';
import { asText } from '$lib/model/value';

const VERSION = 1;
export const GRID_PX = { least: 2, usual: 8, most: 1024 };

/** A line at one `x`, or at one `y`. */
export interface Guide {
  readonly axis: Axis;
  readonly at: number;
}

/** Objects go by name, since ids do not outlast the server's document. */
export interface PanelAids {
  readonly locked: readonly string[];
  readonly hidden: readonly string[];
  readonly guides: readonly Guide[];
}

export interface Settings {
  readonly snaps: boolean;
  readonly showsGrid: boolean;
  readonly showsRulers: boolean;
  readonly showsClicks: boolean;
  readonly gridPx: number;
}

/** By the panel's name. */
export type Panels = ReadonlyMap<string, PanelAids>;

export interface StoredAids {
  readonly settings: Settings;
  readonly panels: Panels;
}

export const NO_AIDS: PanelAids = { locked: [], hidden: [], guides: [] };

const tableOf = (value: unknown): Record<string, unknown> => (value && typeof value === 'object' ? { ...value } : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const namesOf = (value: unknown): string[] => listOf(value).filter((name) => typeof name === 'string');

export function isGridSize(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= GRID_PX.least && value <= GRID_PX.most;
}

function guideOf(value: unknown): Guide[] {
  const { axis, at } = tableOf(value);
  return (axis === 'x' || axis === 'y') && typeof at === 'number' && Number.isFinite(at) ? [{ axis, at }] : [];
}

function parsed(text: string | null): Record<string, unknown> {
  try {
    const table = tableOf(JSON.parse(text ?? ''));
    return table.version === VERSION ? table : {};
  } catch {
    return {};
  }
}

/** Takes what makes sense, and the defaults for the rest. */
export function readAids(text: string | null): StoredAids {
  const { snaps, showsGrid, showsRulers, showsClicks, gridPx, panels } = parsed(text);
  return {
    settings: {
      snaps: snaps !== false,
      showsGrid: showsGrid === true,
      showsRulers: showsRulers === true,
      showsClicks: showsClicks === true,
      gridPx: isGridSize(gridPx) ? gridPx : GRID_PX.usual,
    },
    panels: new Map(
      listOf(panels)
        .map(tableOf)
        .flatMap(({ name, locked, hidden, guides }): [string, PanelAids][] =>
          typeof name === 'string'
            ? [[name, { locked: namesOf(locked), hidden: namesOf(hidden), guides: listOf(guides).flatMap(guideOf) }]]
            : [],
        ),
    ),
  };
}

export function writeAids({ settings, panels }: StoredAids): string {
  return JSON.stringify({
    version: VERSION,
    ...settings,
    panels: [...panels].map(([name, aids]) => ({ name, ...aids })),
  });
}

/**
 * Carries the aids through a rename, and forgets a name that no revision has any more: the next new object may get it.
 * The same map comes back if nothing changes.
 */
export function followEdit(panels: Panels, model: Model, steps: readonly Step[]): Panels {
  const isInUse = (address: Address): boolean =>
    [...model.revisions.keys()].some((id) => lookUp(model.resolve(id), address));
  let result = panels;
  for (const { revision, entity, field, before } of steps) {
    if (field !== 'name' && field !== EXISTS) continue;
    const [view, type] = [model.resolve(revision), typeOf(entity)];
    const name = view.nameOf(entity);
    const former = field === 'name' ? (asText(before) ?? model.inherited(revision).nameOf(entity)) : name;
    const isRename = former !== name && view.exists(entity);
    const panel = type === 'object' ? view.nameOf(asText(view.lastKnown(entity, PANEL)) ?? '') : former;
    const aids = result.get(panel);
    if (!aids) continue;
    if (type === 'panel' && isRename) {
      const renamed = new Map(result).set(name, aids);
      if (!isInUse({ type, name: former })) renamed.delete(former);
      result = renamed;
    } else if (type === 'object' && (aids.locked.includes(former) || aids.hidden.includes(former))) {
      const stays = isInUse({ type, name: former, panel });
      const follow = (names: readonly string[]): string[] => [
        ...new Set(
          names.flatMap((own) => (own === former ? [...(stays ? [own] : []), ...(isRename ? [name] : [])] : own)),
        ),
      ];
      result = new Map(result).set(panel, { ...aids, locked: follow(aids.locked), hidden: follow(aids.hidden) });
    }
  }
  return result;
}

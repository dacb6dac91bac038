// The areas that a vessel registers, and the rows that put controls into them.
import { AREA_FLAGS, type AreaFlags } from '$lib/model/area-flags';
import { groupBy } from '$lib/model/maps';
import { intersection, type Point, type Rect } from '$lib/model/placement';
import { sameValue } from '$lib/model/value';
import { flagNames } from '../nassp/constants';
import { LOAD_PANEL, type AreaOrigin } from '../origins';
import { onlyIf, statementOf, type Sheet } from './sheet';

/** Where one thing lies on each panel that shows it. */
export type Spots = ReadonlyMap<string, Rect>;

/** A row, and where in its area a control's extent begins. */
export interface Berth extends Point {
  readonly row: string;
}

const BOTH_BUTTONS = { DOWN: 0x03, UP: 0x0c, PRESSED: 0x30 };

function flagTexts({ redraw, mouse, map }: AreaFlags): string[] {
  const pairs = Object.entries(BOTH_BUTTONS).filter(([, bits]) => (mouse & bits) === bits);
  const single = flagNames(
    AREA_FLAGS.mouse,
    pairs.reduce((rest, [, bits]) => rest & ~bits, mouse),
  );
  const joined = (prefix: string, names: string[], none: string): string =>
    (names.length > 0 ? names : [none]).map((name) => prefix + name).join(' | ');
  return [
    joined('PANEL_REDRAW_', flagNames(AREA_FLAGS.redraw, redraw), 'NEVER'),
    joined('PANEL_MOUSE_', [...pairs.map(([name]) => name), ...single], 'IGNORE'),
    `PANEL_MAP_${Object.keys(AREA_FLAGS.map)[map]}`,
  ];
}

export function registration(id: string, { x, y, width, height }: Rect, flags: AreaFlags): string {
  const args = [id, `_R(${x}, ${y}, ${x + width}, ${y + height})`, ...flagTexts(flags)];
  return statementOf({ callee: 'oapiRegisterPanelArea', args });
}

function rectOf({ rect: [x, y, width, height] }: AreaOrigin): Rect {
  return { x, y, width, height };
}

export class Areas {
  #all: AreaOrigin[];

  constructor(
    private readonly sheet: Sheet,
    private readonly panelTest: (panel: string) => string,
  ) {
    this.#all = [...sheet.origins.areas];
  }

  /** Takes one of the source's out of the reckoning, because it is moved or removed. */
  forget(area: AreaOrigin): void {
    this.#all = this.#all.filter((each) => each !== area);
  }

  /** Registers a new area. `row` is made for it, if controls may go into it. */
  add(name: string, spots: Spots, flags: AreaFlags, hasRow: boolean): { id: string; row?: string } {
    const { sheet } = this;
    const id = sheet.define('AID_', name);
    const row = hasRow ? sheet.member('SwitchRow', `${name.replace(/^AID_/, '')}Row`) : undefined;
    if (row) sheet.addTo('SetSwitches', onlyIf(sheet.condition, [`${row}.Init(${id}, MainPanel);`]));
    for (const [panel, rect] of spots) {
      const test = [sheet.condition ?? [], this.panelTest(panel)].flat().join(' && ');
      sheet.addTo(LOAD_PANEL, onlyIf(test, [registration(id, rect, flags)]));
      for (const other of this.#all.filter((each) => each.panel === panel && intersection(rectOf(each), rect)))
        sheet.cautions.add(
          `${name} overlaps ${other.id} on ${panel}, which takes the clicks there. Move it, or resize that area.`,
        );
      this.#all.push({ id, panel, rect: [rect.x, rect.y, rect.width, rect.height], flags, row });
    }
    return { id, row };
  }

  /**
   * The row whose area holds a control at the same place on just its panels, or else one of its own. A row is one list
   * for all panels, and a second area inside the first would never get a click.
   */
  berth(name: string, spots: Spots, flags: AreaFlags, isOwn: (row: string) => boolean): Berth {
    const berths = [...groupBy(this.#all, ({ id }) => id).values()].flatMap((areas) => {
      const places = areas.map((area) => {
        const [spot, outer] = [spots.get(area.panel), rectOf(area)];
        const isInside =
          spot &&
          area.row &&
          sameValue(Object.values(intersection(outer, spot) ?? {}), [spot.x, spot.y, spot.width, spot.height]);
        return isInside ? [spot.x - outer.x, spot.y - outer.y] : undefined;
      });
      const [[area], [x, y] = []] = [areas, places[0]];
      const fits = areas.length === spots.size && places.every((place) => sameValue(place, places[0]));
      return fits && area?.row && x !== undefined && y !== undefined ? { area, row: area.row, x, y } : [];
    });
    const found = berths.find(({ row }) => isOwn(row)) ?? berths[0];
    if (!found) return { row: this.add(name, spots, flags, true).row ?? '', x: 0, y: 0 };
    if (flagTexts(found.area.flags).join() !== flagTexts(flags).join()) {
      const [theirs, own] = [found.area.flags, flags].map((each) => flagTexts(each).join(', '));
      this.sheet.cautions.add(`${name} lies in ${found.area.id}, and so gets ${theirs} in place of ${own}.`);
    }
    return found;
  }
}

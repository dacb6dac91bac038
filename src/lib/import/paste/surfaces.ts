import { obtain } from '$lib/model/maps';
import { foldPath } from '$lib/model/textures';
import { cppIdentifier } from '$lib/formats/cpp-text';
import { constantOf, type Sheet } from './sheet';

/** The `srf` slots of textures. One that the source does not load yet gets a slot, an id and a resource. */
export class Surfaces {
  readonly #added = new Map<string, string>();

  constructor(private readonly sheet: Sheet) {}

  /** A talkback `isOpaque`: it is copied without a key, whether or not its surface has one. */
  of(texture: string, key: string | undefined, isOpaque = false): string {
    const known = this.sheet.origins.sheets.find(
      (each) => foldPath(each.texture) === foldPath(texture) && (isOpaque || each.key === key?.toLowerCase()),
    );
    return known?.surface ?? obtain(this.#added, `${foldPath(texture)} ${key}`, () => this.#add(texture, key));
  }

  /** The outline that a checklist flashes, if the source has one of that size. */
  border(width: number, height: number): string {
    return this.sheet.origins.borders[`${width}x${height}`] ?? 'NULL';
  }

  #add(texture: string, key: string | undefined): string {
    const { sheet } = this;
    const { origins } = sheet;
    const own = texture.replace(/.*[\\/]/, '').replace(/\.\w+$/, '');
    const stem = /^[\w .-]+$/.test(own) ? own : cppIdentifier(own);
    const [slot, id] = [sheet.claim(constantOf('SRF_', stem)), sheet.define('IDB_', stem)];
    sheet.cautions.add(`Put ${texture} into the Bitmaps folder as ${stem}.bmp. A BMP has no alpha, only a colour key.`);
    sheet.add({ file: origins.header, place: 'before', anchor: 'nsurf' }, [`${slot},`]);
    sheet.add({ file: origins.script, place: 'end' }, [`${id} BITMAP "..\\\\Bitmaps\\\\${stem}.bmp"`]);
    const levels = key?.match(/[\da-f]{2}/gi)?.map((level) => parseInt(level, 16));
    const keyed = levels ? [`oapiSetSurfaceColourKey(srf[${slot}], oapiGetColour(${levels.join(', ')}));`] : [];
    // The function ends by setting the switches up, which needs the surface.
    sheet.addTo(
      'InitPanel',
      [`srf[${slot}] = oapiCreateSurface(LoadBitmap(g_Param.hDLL, MAKEINTRESOURCE(${id})));`, ...keyed],
      'start',
    );
    return `srf[${slot}]`;
  }
}

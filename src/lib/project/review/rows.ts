import { POINT_KEY, shiftOf, verbOf, type Difference, type FieldDifference } from '$lib/model/differences';
import type { Entity } from '$lib/model/entity';
import { groupBy } from '$lib/model/maps';
import { textureNameOf } from '$lib/model/placement';
import { showValue } from '$lib/model/value';
import { capitalised, counted } from '$lib/model/words';
import type { Side } from './comparison';

/** How one format writes things. All that comes from users' files passes through `quote`. */
export interface Style {
  quote(text: string): string;
  readonly arrow: string;
}

export interface Row {
  readonly verb: string;
  readonly subject: string;
  readonly details: string;
}

/** The rows about one panel, or about one type of definition. */
export interface Section {
  readonly title: string;
  readonly rows: readonly Row[];
}

const POSITION_KEYS = ['pos2d.x', 'pos2d.y'];
/** Of a new placement, these tell a reviewer nothing that its picture does not. */
const SPRITE_KEYS = ['frames', 'color_key', 'derived'];
const MAX_NAMES = 6;

export function someOf(names: readonly string[], { quote }: Style): string {
  const named = names.length > MAX_NAMES ? names.slice(0, MAX_NAMES - 1) : names;
  return named.map(quote).join(', ') + (named === names ? '' : ` and ${names.length - named.length} more`);
}

export function fieldChange({ key, before, after }: FieldDifference, { quote, arrow }: Style): string {
  const [was, is] = [before, after].map((value) => (value === undefined ? 'not set' : quote(showValue(value))));
  return `${quote(key)} ${was} ${arrow} ${is}`;
}

function positionOf({ fields }: Entity, { quote }: Style): string {
  return quote(`(${POSITION_KEYS.map((key) => showValue(fields.get(key))).join(', ')})`);
}

function hasTexture({ after }: Difference, { project }: Side): boolean {
  return Boolean(after && project.textures.find(textureNameOf(after)));
}

function detailsOf(difference: Difference, side: Side, style: Style): string[] {
  const { before, after, fields, repainted } = difference;
  const { quote, arrow } = style;
  const shift = shiftOf(difference)?.map((metres) => Number((metres * 1000).toFixed(2)));
  const others = fields.filter(({ key }) => !POSITION_KEYS.includes(key) && !(shift && POINT_KEY.test(key)));
  const isPlaced = fields.some(({ key }) => POSITION_KEYS.includes(key));
  if (!before || !after) {
    const entity = before ?? after;
    const written = others
      .filter(({ key }) => (after ? !SPRITE_KEYS.includes(key) : key === 'kind'))
      .map((field) => quote(`${field.key} = ${showValue(field.after ?? field.before)}`));
    return [...(entity && isPlaced ? [`at ${positionOf(entity, style)}`] : []), ...written];
  }
  const texture = textureNameOf(after) ?? '';
  return [
    ...(isPlaced ? [`${positionOf(before, style)} ${arrow} ${positionOf(after, style)}`] : []),
    ...(shift ? [`by ${quote(`(${shift.join(', ')})`)} mm`] : []),
    ...others.map((field) => fieldChange(field, style)),
    ...(repainted ? [`${quote(texture)} ${hasTexture(difference, side) ? 'has another picture' : 'is gone'}`] : []),
  ];
}

function rowsOf(differences: readonly Difference[], after: Side, style: Style): Row[] {
  // One sprite sheet can serve a hundred switches.
  const alike = groupBy(differences, (difference) =>
    difference.after?.type === 'object' && verbOf(difference) === 'repainted'
      ? textureNameOf(difference.after)
      : difference,
  );
  return [...alike.values()].flatMap((group) => {
    const [first] = group;
    if (!first) return [];
    const { type, nth } = first.address;
    const names = someOf(
      group.map(({ address }) => address.name),
      style,
    );
    const subject =
      group.length > 1 ? `${counted(group.length, type)} (${names})` : names + (nth ? ` (nth ${nth})` : '');
    const details = detailsOf(first, after, style).join(', ');
    const isGone = verbOf(first) === 'repainted' && !hasTexture(first, after);
    return [{ verb: isGone ? 'changed' : verbOf(first), subject: type === 'panel' ? 'the panel' : subject, details }];
  });
}

export function sectionsOf(differences: readonly Difference[], after: Side, style: Style): Section[] {
  const panelOf = ({ address }: Difference): string | undefined =>
    address.type === 'panel' ? address.name : address.panel;
  const titleOf = (difference: Difference): string => {
    const panel = panelOf(difference);
    return panel === undefined ? `${capitalised(difference.address.type)}s` : `Panel ${style.quote(panel)}`;
  };
  return [...groupBy(differences, titleOf)].map(([title, group]) => ({
    title,
    rows: rowsOf(group, after, style),
  }));
}

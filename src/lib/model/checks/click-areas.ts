// These look at all of a cockpit's areas at once, and so also at the objects of the panels that it pins.
import { areasOf, cornersOn, pinsOf, type ClickArea, type Pin } from '../cockpit/areas';
import { eyesOf } from '../cockpit/eyes';
import { PINS } from '../cockpit/fields';
import { losersAmong } from '../cockpit/losers';
import type { Entity } from '../entity';
import type { Id } from '../ids';
import { partKey } from '../parts';
import type { Finding } from '../problems';
import { capitalised, listedInShort } from '../words';
import { finding, named, warning, type Context } from './context';
import { firstKeyOf, gapOf, isDegenerate, withUnit } from './shapes';

export interface AreaFindings {
  readonly findings: readonly Finding[];
  /** The panels on whose objects they depend. */
  readonly pinned: readonly Id[];
}

const RULE =
  'Orbiter ignores what is in front: the last quadrilateral wins, or else the sphere that is hit most squarely.';

function namesOf(areas: Iterable<ClickArea>): string {
  return listedInShort([...new Set([...areas].map(({ holder }) => `"${holder.name}"`))]);
}

function whyLost(winners: ReadonlySet<ClickArea>): string {
  return winners.size > 0 ? `every click goes to ${namesOf(winners)}` : 'every eye sees the face edge on';
}

function* checkPin(
  context: Context,
  cockpit: Entity,
  pin: Pin,
  areas: readonly ClickArea[],
  losers: ReadonlyMap<ClickArea, ReadonlySet<ClickArea>>,
): Generator<Finding> {
  const corners = cornersOn(pin, pin.region);
  if (isDegenerate(corners)) return;
  const [subject, key] = [`The pin "${pin.name}" of ${named(context, cockpit)}`, partKey(PINS, pin.name, 'top_left')];
  const own = areas.filter((area) => area.pin === pin.name);
  // A panel's corners may hang over its face, so it is judged by its controls if it has any.
  const gaps = (own.length > 0 ? own : [undefined]).flatMap((area) => {
    const gap = gapOf(context, cockpit, area?.shape ?? { type: 'quad', corners });
    return gap === undefined ? [] : { area, gap };
  });
  if (gaps.length > 0) {
    const what = namesOf(gaps.flatMap(({ area }) => area ?? [])) || 'its panel';
    const gap = withUnit(gaps.reduce((most, each) => Math.max(most, each.gap), 0));
    const message = `${subject} puts ${what} ${gaps.length > 1 ? 'up to ' : ''}${gap} from the nearest visible surface.`;
    const remedy = 'Put its three points on the face, or pin only a region of the panel.';
    yield finding(context, cockpit, key, warning('off-surface', message, remedy), '');
  }
  // Objects of one panel that cover one another are reported there.
  const isHidden = (winners: ClickArea[]): boolean =>
    winners.length === 0 || winners.some((area) => area.pin !== pin.name);
  const lost = own.filter((area) => losers.has(area) && isHidden([...(losers.get(area) ?? [])]));
  if (lost.length === 0) return;
  const winners = new Set(lost.flatMap((area) => [...(losers.get(area) ?? [])]));
  const message = `${subject} puts ${namesOf(lost)} out of reach: ${whyLost(winners)}.`;
  yield finding(context, cockpit, key, warning('never-wins', message, `Move or shrink one of them. ${RULE}`), '');
}

export function checkClickAreas(context: Context): AreaFindings {
  const { view, textures } = context;
  const [findings, pinned]: [Finding[], Id[]] = [[], []];
  // Hotspots belong to the first of two cockpits with one name.
  for (const cockpit of view.all('cockpit').filter(({ id, name }) => view.find('cockpit', name) === id)) {
    const areas = areasOf(view, cockpit, textures).filter(
      ({ shape }) => shape.type === 'sphere' || !isDegenerate(shape.corners),
    );
    const losers = losersAmong(
      areas,
      eyesOf(cockpit).map(({ position }) => position),
    );
    for (const [{ holder, pin, shape }, winners] of losers) {
      if (pin !== undefined) continue;
      const message = `${capitalised(named(context, holder))} can never be clicked: ${whyLost(winners)}.`;
      const remedy = winners.size > 0 ? `Move or shrink one of them. ${RULE}` : 'Turn it towards the pilot.';
      findings.push(finding(context, holder, firstKeyOf(shape), warning('never-wins', message, remedy), ''));
    }
    for (const pin of pinsOf(view, cockpit, textures)) {
      pinned.push(pin.panel.id);
      findings.push(...checkPin(context, cockpit, pin, areas, losers));
    }
  }
  return { findings, pinned };
}

import { setFields } from '../edits/set';
import type { Entity } from '../entity';
import { DIRECTIONS, NEIGHBOR_KEYS } from '../entity-fields';
import { groupBy } from '../maps';
import { fix, type Finding } from '../problems';
import { asText } from '../value';
import { finding, warning, type Context } from './context';

const OPPOSITE = { up: 'down', down: 'up', left: 'right', right: 'left' } as const;

/** How the crew gets about: links without a way back, and panels that no link leads to. */
export function* checkNeighbors(context: Context): Generator<Finding> {
  const { view } = context;
  const panels = view.all('panel');
  const byName = groupBy(panels, ({ name }): string | undefined => name);
  const linked = ({ fields }: Entity, key: string): Entity | undefined => byName.get(asText(fields.get(key)))?.[0];
  const neighborsOf = (panel: Entity): Entity[] => NEIGHBOR_KEYS.flatMap((key) => linked(panel, key) ?? []);

  for (const panel of panels) {
    for (const direction of DIRECTIONS) {
      const key = `neighbor.${direction}`;
      const other = linked(panel, key);
      if (!other || neighborsOf(other).includes(panel)) continue;
      const back = `neighbor.${OPPOSITE[direction]}`;
      const message = `"${panel.name}" leads ${direction} to "${other.name}", which has no link back.`;
      const found = finding(
        context,
        panel,
        key,
        warning('one-way-neighbor', message, `Link "${other.name}" to it, or accept this.`),
      );
      const revision = view.lineage.at(-1) ?? '';
      const link = fix(`Link back, ${OPPOSITE[direction]}`, () =>
        setFields(view.model, revision, [other.id], [[back, panel.name]]),
      );
      yield { ...found, fixes: other.fields.has(back) ? [] : [link] };
    }
  }

  const [start] = panels;
  // Without any links, the panels are chosen in some other way.
  if (!start || panels.every((panel) => neighborsOf(panel).length === 0)) return;
  const reached = new Set([start]);
  for (const panel of reached) for (const other of neighborsOf(panel)) reached.add(other);
  for (const panel of panels.filter((each) => !reached.has(each))) {
    const message = `No links lead from the first panel, "${start.name}", to "${panel.name}".`;
    yield finding(
      context,
      panel,
      'name',
      warning('unreachable-panel', message, 'Make it the neighbour of a panel that can be reached.'),
    );
  }
}

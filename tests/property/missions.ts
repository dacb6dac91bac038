import { addressIn, type Address } from '$lib/model/address';
import type { Resolution } from '$lib/model/resolution';
import type { Dice } from './dice';
import { controlData, panelData, placementData } from './roots';
import type { Data, Node } from './typist';

/** The file of a derived revision whose parents resolve to `inherited`. Now and then it has an orphan. */
export function randomMission(
  dice: Dice,
  fresh: () => string,
  revision: string,
  parents: string[],
  inherited: Resolution,
): Node {
  const arrays = { change: [] as Node[], remove: [] as Node[], add: [] as Node[] };
  const enter = (type: keyof typeof arrays, address: Address, body: Data = {}) =>
    arrays[type].push({
      subject: { revision, address },
      data: { panel: address.panel, [address.type]: address.name, nth: address.nth, ...body },
    });

  const panels = inherited.all('panel').map(({ id, name }) => {
    if (!dice.chance(0.3)) return name;
    const renamed = dice.chance(0.5) ? fresh() : undefined;
    enter('change', addressIn(inherited, id), { set: renamed ? { name: renamed } : { fov_override: 72.5 } });
    return renamed ?? name;
  });
  if (dice.chance(0.3)) {
    const name = fresh();
    enter('add', { type: 'panel', name }, { set: { ...panelData(dice), neighbor: { left: dice.pick(panels) } } });
    panels.push(name);
  }
  for (const { id, type } of dice.some([...inherited.all('control'), ...inherited.all('system')], 0.12)) {
    const renames = type === 'system' || dice.chance(0.5);
    enter('change', addressIn(inherited, id), { set: renames ? { name: fresh() } : { saved_name: fresh() } });
  }
  for (const { id } of dice.some(inherited.all('object'), 0.25)) {
    const address = addressIn(inherited, id);
    const body = dice.pick<Data>([
      { set: { pos2d: { x: dice.int(0, 200) } } },
      { set: { pos2d: { x: 0, y: 0 }, z: 2 }, unset: ['color_key'] },
      { unset: ['frames', 'color_key'] },
      { set: { name: fresh() } },
      { set: { panel: dice.pick(panels) } },
    ]);
    if (dice.chance(0.2)) enter('remove', address);
    else enter('change', address, body);
  }
  for (const name of dice.times(0, 2, fresh)) {
    enter('add', { type: 'object', panel: dice.pick(panels), name }, { set: placementData(dice, dice.chance(0.6)) });
    if (dice.chance(0.5)) enter('add', { type: 'control', name }, { set: controlData(dice) });
  }
  if (dice.chance(0.05))
    enter('change', { type: 'object', panel: dice.pick(panels), name: fresh() }, { set: { z: 1 } });

  const data = {
    extends: parents.length === 1 && dice.chance(0.7) ? parents[0] : parents,
    missions: dice.chance(0.4) ? ['Apollo 15'] : undefined,
    abstract: dice.chance(0.1) || undefined,
  };
  return { subject: { revision }, data, arrays: { ...arrays, change: dice.shuffled(arrays.change) } };
}

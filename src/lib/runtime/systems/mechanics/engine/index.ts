// Nothing may import this but the loader in `../index.ts`, or every project would fetch Jolt.
import type { Entity } from '$lib/model/entity';
import { groupBy } from '$lib/model/maps';
import { blueprintOf } from '$lib/model/mechanics/blueprint';
import { isError } from '$lib/model/problems';
import type { Part } from '../../../part';
import type { Behaviour, Engine } from '../../../system-kind';
import { mechanicalKinds } from '..';
import { loadJolt } from '../jolt/library';
import { deformable, joint, link, root } from './bodies';
import { contactPoint, thruster } from './fittings';
import { mechanicsOf } from './mechanics';
import { motor } from './motor';
import { tool } from './tool';

/** By kind. A place does nothing. */
const BEHAVIOURS: Record<string, (part: Part) => Behaviour> = {
  ...{ base: root, payload: root, link, joint, tool, deformable },
  ...{ contact_point: contactPoint, motor, thruster },
};

const engine: Engine = {
  faultyAmong(systems) {
    // They find one another by name, so two with one name are both left out.
    const namesakes = [...groupBy(systems, ({ name }) => name).values()].filter(({ length }) => length > 1).flat();
    const isMechanical = ({ kind }: Entity): boolean => mechanicalKinds.some((each) => each === kind);
    return [
      ...namesakes.filter(isMechanical),
      ...blueprintOf(systems)
        .faults.filter(isError)
        .map(({ entity }) => entity),
    ];
  },
  build(part) {
    mechanicsOf(part).join(part);
    return BEHAVIOURS[part.text('kind')]?.(part) ?? { signals: {} };
  },
};

export async function start(): Promise<Engine> {
  await loadJolt();
  return engine;
}

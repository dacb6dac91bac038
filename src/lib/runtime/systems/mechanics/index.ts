// Only what the model needs to know of these kinds. All that runs them is fetched by the projects that have one.
import type { Engine, SystemKind } from '../../system-kind';
import { base, deformable, joint, link, payload, tool } from './bodies';
import { contactPoint, motor, thruster } from './fittings';
import { space, terrain } from './places';

const engine = async (): Promise<Engine> => (await import('./engine')).start();

export const mechanicalKinds: readonly SystemKind[] = [
  ...[terrain, space, base, link, joint, tool, payload, deformable],
  ...[contactPoint, motor, thruster],
].map((kind) => ({ ...kind, family: 'Mechanics', isPhysical: true, engine }));

import type { SystemKind } from '../../system-kind';
import { BODY_FIELDS, BODY_SIGNALS, bodyOf } from './body';

export const thermalMass: SystemKind = {
  name: 'thermal_mass',
  label: 'Thermal mass',
  help: 'Something with one temperature, such as a cabin or an antenna’s gearbox.',
  family: 'Thermal',
  isPhysical: true,
  ports: ['thermal'],
  fields: BODY_FIELDS,
  signals: BODY_SIGNALS,

  build(part) {
    const { own, advance } = bodyOf(part);
    return { signals: { temperature: () => own.celsius }, advance };
  },
};

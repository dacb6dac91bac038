import type { SystemKind } from '../system-kind';
import { animation } from './animation';
import { battery } from './electric/battery';
import { breaker } from './electric/breaker';
import { bus } from './electric/bus';
import { contact } from './electric/contact';
import { diode } from './electric/diode';
import { inverter } from './electric/inverter';
import { load, powerLoad } from './electric/loads';
import { relay } from './electric/relay';
import { supply } from './electric/supply';
import { listener } from './events/listener';
import { queue } from './events/queue';
import { pump } from './fluid/pump';
import { checkValve, regulator, reliefValve, valve } from './fluid/valves';
import { ambient, gasTank, liquidTank, manifold } from './fluid/vessels';
import { caution } from './logic/caution';
import { formula, sensor } from './logic/formula';
import { latch } from './logic/latch';
import { sequence } from './logic/sequence';
import { threshold } from './logic/threshold';
import { timer } from './logic/timer';
import { mechanicalKinds } from './mechanics';
import { heater } from './thermal/heater';
import { thermalMass } from './thermal/thermal-mass';

export const systemKinds: readonly SystemKind[] = [
  ...[battery, supply, bus, contact, breaker, relay, diode, load, powerLoad, inverter],
  ...[gasTank, liquidTank, manifold, ambient, valve, checkValve, reliefValve, regulator, pump],
  ...[thermalMass, heater],
  ...[formula, sensor, threshold, latch, timer, sequence, caution],
  ...[listener, queue],
  animation,
  ...mechanicalKinds,
];

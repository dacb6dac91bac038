// How contacts and thrusters behave.
import { clamped } from '$lib/model/portable';
import type { Part } from '../../../part';
import type { Behaviour } from '../../../system-kind';
import { lookUp, touchText } from './bodies';
import { mechanicsOf } from './mechanics';
import type { ContactState } from './states';
import { sure } from './sure';

export function contactPoint(part: Part): Behaviour {
  const { scene } = lookUp(part);
  const state = (): ContactState => sure(scene().contacts.get(sure(scene().blueprint.contacts.get(part.name))));
  return {
    signals: {
      '': () => touchText(state().isTouching),
      touching: () => state().isTouching,
      force: () => state().force,
      depth: () => state().depth,
      sliding: () => state().isSliding,
    },
  };
}

export function thruster(part: Part): Behaviour {
  const [throttle, newtons, own] = [part.input('bind.throttle', 0), part.number('force_n'), part.keep({ force: 0 })];
  mechanicsOf(part).forces.thrusts.set(part.name, own);
  return {
    signals: { force: () => own.force },
    prepare() {
      if (part.failure !== 'stuck') own.force = part.failure ? 0 : newtons * clamped(throttle.value ?? 0, -1, 1);
    },
  };
}

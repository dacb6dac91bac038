// How modules, payloads and deformables behave.
import { dot, lengthOf, type Vector } from '$lib/model/cockpit/vectors';
import type { Member } from '$lib/model/mechanics/assembly';
import type { Joint } from '$lib/model/mechanics/joint';
import { momentsOf, placedMass, totalOf, type Mass } from '$lib/model/mechanics/mass';
import { anglesOf, degreesBetween, FORWARD, inverse, turned, UP, within } from '$lib/model/mechanics/pose';
import type { Part } from '../../../part';
import type { Behaviour } from '../../../system-kind';
import { clearanceOf, lowestOf, SINKS } from './clearance';
import { mechanicsOf } from './mechanics';
import type { Motion, Travel } from './motion';
import { meanOf, type Scene, type Soft } from './scene';
import { sure } from './sure';
import { lengthBetween, volumeOf } from './skin';

type Readers = Behaviour['signals'];

/** As a share of the way between the limits. */
const AT_LIMIT = 0.005;

/** Functions, because the scene is only there once all parts are. */
export function lookUp(part: Part): { scene(): Scene; member(): Member } {
  const mechanics = mechanicsOf(part);
  return { scene: () => mechanics.scene, member: () => sure(mechanics.scene.blueprint.members.get(part.name)) };
}

function along(prefix: string, read: () => Vector): Readers {
  return Object.fromEntries([...'xyz'].map((axis, index) => [prefix + axis, () => read()[index]]));
}

function holding(part: Part): Pick<Behaviour, 'prepare'> {
  const [{ scene }, held] = [lookUp(part), part.input('bind.held', false)];
  return { prepare: () => void (held.value !== undefined && scene().hold(part.name, held.value)) };
}

export const touchText = (isTouching: boolean): string => (isTouching ? 'touching' : 'clear');

export function link(part: Part): Behaviour {
  const { scene, member } = lookUp(part);
  const touching = (): boolean => sure(scene().hulls.get(member())).isTouching;
  return { signals: { ...along('', () => scene().poseOf(member()).position), touching } };
}

/** A base or a payload. */
export function root(part: Part): Behaviour {
  const { scene, member } = lookUp(part);
  const motion = (): Motion => scene().stateOf(member().body).motion;
  const members = (): Member[] => scene().membersOf(member().body);
  const mass = (): Mass => {
    const back = inverse(scene().poseOf(member()));
    return totalOf(members().map((each) => placedMass(each.mass, within(back, scene().poseOf(each)))));
  };
  return {
    ...holding(part),
    signals: {
      ...link(part).signals,
      altitude() {
        const { altitude, give = 0 } = clearanceOf(scene(), member().body) ?? {};
        return altitude !== undefined && altitude + give > -SINKS ? Math.max(0, altitude) : altitude;
      },
      speed: () => lengthOf(motion().velocity),
      climb: () => motion().velocity[1],
      forward_speed: () => dot(motion().velocity, turned(FORWARD, motion().rotation)),
      pitch: () => anglesOf(motion().rotation).pitch,
      heading: () => anglesOf(motion().rotation).heading,
      roll: () => anglesOf(motion().rotation).roll,
      tilt: () => degreesBetween(UP, turned(UP, motion().rotation)),
      aground: () => members().some((each) => scene().hulls.get(each)?.isTouching),
      strikes: () => members().reduce((sum, each) => sum + sure(scene().hulls.get(each)).strikes, 0),
      mass: () => mass().kg,
      ...along('centre_', () => mass().centre),
      ...along('inertia_', () => momentsOf(mass())),
      carried: () => scene().catches.some(({ payload }) => payload === member()),
    },
  };
}

export function joint(part: Part): Behaviour {
  const { scene, member } = lookUp(part);
  const travel = (): Travel => scene().stateOf(member().body).travel;
  const own = (): Joint => sure(member().body.mount).joint;
  return {
    signals: {
      ...link(part).signals,
      angle: () => (own().turns ? travel().at / own().unit : 0),
      travel: () => (own().turns ? 0 : travel().at),
      rate: () => travel().rate / own().unit,
      at_limit() {
        const [low, high] = own().limits ?? [];
        if (low === undefined || high === undefined) return false;
        return Math.min(travel().at - low, high - travel().at) < AT_LIMIT * (high - low);
      },
    },
    remark() {
      const motors = mechanicsOf(part).forces.motors.filter(({ joint }) => joint === part.name);
      const dead = motors.find(({ name }) => part.world.board.read({ name, member: 'powered' }) === false);
      return dead && `is driven by ${dead.name}, which has no power`;
    },
  };
}

function compressionOf({ skin, state }: Soft): number {
  const kept = skin.opposites.map((pair) => lengthBetween(state.points, pair) / lengthBetween(skin.vertices, pair));
  return 1 - Math.min(1, ...kept);
}

export function deformable(part: Part): Behaviour {
  const { scene } = lookUp(part);
  const soft = (): Soft => sure(scene().softs.get(part.name));
  const velocity = (): Vector => meanOf(soft().state.velocities);
  return {
    ...holding(part),
    signals: {
      ...along('', () => meanOf(soft().state.points)),
      '': () => touchText(soft().state.isTouching),
      touching: () => soft().state.isTouching,
      speed: () => lengthOf(velocity()),
      climb: () => velocity()[1],
      altitude() {
        const ground = scene().grounds.get(soft().deformable.place);
        return ground && lowestOf(ground, soft().state.points);
      },
      compression: () => 100 * compressionOf(soft()),
      pressure() {
        const {
          deformable: { isPad, pascals },
          skin: { vertices, triangles },
          state,
        } = soft();
        const share = isPad ? compressionOf(soft()) : volumeOf(vertices, triangles) / volumeOf(state.points, triangles);
        return (share * pascals) / 1000;
      },
    },
  };
}

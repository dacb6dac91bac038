// All the mechanics of a revision, as it is written. The checks and the run read the same.
import type { Vector } from '../cockpit/vectors';
import type { Entity } from '../entity';
import { inFigures, MAX_BODIES, MAX_SHAPES } from '../limits';
import { assemble, offers, type Body, type Member } from './assembly';
import { aimOf, contactOf, type Contact } from './contact';
import { deformableOf, type Deformable } from './deformable';
import { SHAPES } from './hull';
import { placeOf, type Place } from './place';
import { fromAngles, UP, type Pose } from './pose';
import { Sheet, type Fault } from './sheet';

/** In m/s, and in degrees a second. */
export const FASTEST = { speed: 500, spin: 10_000 };

/** How something free begins. */
export interface Start {
  readonly pose: Pose;
  readonly isOnGround: boolean;
  readonly velocity: Vector;
  /** In degrees a second. */
  readonly spin: Vector;
}

export interface Thruster {
  readonly member: Member;
  /** In the body's frame. */
  readonly at: Vector;
  readonly along: Vector;
}

/** The maps are by name. */
export interface Blueprint {
  readonly places: ReadonlyMap<string, Place>;
  readonly members: ReadonlyMap<string, Member>;
  /** Each after the one that carries it. */
  readonly bodies: readonly Body[];
  readonly deformables: ReadonlyMap<string, Deformable>;
  readonly starts: ReadonlyMap<string, Start>;
  readonly contacts: ReadonlyMap<string, Contact>;
  readonly thrusters: ReadonlyMap<string, Thruster>;
  readonly faults: readonly Fault[];
}

function startOf(sheet: Sheet, places: Blueprint['places']): Start {
  const [isOnGround, place] = [sheet.value('on_ground') === true, places.get(sheet.text('place') ?? '')];
  if (isOnGround && place && !place.terrain)
    sheet.complain('on_ground', `is to start on the ground, but ${place.entity.name} has none.`, 'Leave the key out.');
  return {
    pose: { position: sheet.vector('position_m'), rotation: fromAngles(sheet.vector('orientation_deg')) },
    isOnGround,
    velocity: sheet.vector('velocity_m_s', undefined, FASTEST.speed / 2),
    spin: sheet.vector('spin_deg_s', undefined, FASTEST.spin / 2),
  };
}

function byName<T>(sheets: readonly Sheet[], read: (sheet: Sheet) => T | undefined): Map<string, T> {
  const found = new Map<string, T>();
  for (const sheet of sheets) {
    const item = read(sheet);
    if (item !== undefined) found.set(sheet.entity.name, item);
  }
  return found;
}

/** It takes any systems, and leaves out the others. Their order has no say. */
export function blueprintOf(systems: readonly Entity[]): Blueprint {
  const faults: Fault[] = [];
  const those = (test: (entity: Entity) => boolean): Sheet[] =>
    systems
      .filter(test)
      .sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name))
      .map((entity) => new Sheet(entity, faults));
  const having = (key: string): Sheet[] => those(({ specs }) => specs.has(key));

  const places = byName(
    those((entity) => offers(entity, 'place')),
    placeOf,
  );
  const members = assemble(those((entity) => offers(entity, 'body')));
  const soft = having('place').filter(({ entity }) => !offers(entity, 'body'));
  const onMember = <T>(key: string, read: (sheet: Sheet, member: Member) => T): Map<string, T> =>
    byName(having(key), (sheet) => {
      const member = members.get(sheet.text('body') ?? '');
      return member && read(sheet, member);
    });
  const moving = those((entity) => entity.specs.has('place') || offers(entity, 'joint'));
  for (const sheet of moving.slice(MAX_BODIES))
    sheet.complain('kind', `is past the limit of ${MAX_BODIES} moving bodies.`, 'Use fewer.', 'too-large');
  const shapes = those((entity) => offers(entity, 'body')).flatMap((sheet) => sheet.parts(SHAPES));
  for (const [, own] of shapes.slice(MAX_SHAPES))
    own.complain('type', `has a shape past the limit of ${inFigures(MAX_SHAPES)} in all.`, 'Use fewer.', 'too-large');
  return {
    ...{ places, members, faults },
    bodies: [...new Set([...members.values()].map(({ body }) => body))],
    deformables: byName(soft, deformableOf),
    starts: byName(having('place'), (sheet) => startOf(sheet, places)),
    contacts: onMember('force_table', contactOf),
    thrusters: onMember('bind.throttle', (sheet, member) => ({ member, ...aimOf(sheet, member, UP) })),
  };
}

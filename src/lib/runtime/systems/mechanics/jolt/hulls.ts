// Hulls collide by Jolt's own contacts. This gives those their friction, and notes who touches.
import { lengthOf, minus } from '$lib/model/cockpit/vectors';
import type { Member } from '$lib/model/mechanics/assembly';
import { frictionBetween } from '$lib/model/mechanics/friction';
import { across } from '$lib/model/mechanics/pose';
import { velocityAt } from '../engine/motion';
import { fromVector, J } from './library';
import { TOUCHING_WITHIN, type Solid, type Stage } from './stage';

export class Hulls {
  readonly #touching = new Set<Member | undefined>();

  constructor(private readonly stage: Stage) {
    const solidAt = (address: number): Solid => stage.solidAt(J.wrapPointer(address, J.Body).GetID());
    const listener = stage.own(new J.ContactListenerJS());
    listener.OnContactValidate = (first, second, _offset, address) => {
      const { mSubShapeID1, mSubShapeID2 } = J.wrapPointer(address, J.CollideShapeResult);
      const isClaimed =
        stage.facingOf(solidAt(first), mSubShapeID1).isClaimed ||
        stage.facingOf(solidAt(second), mSubShapeID2).isClaimed;
      return isClaimed ? J.ValidateResult_RejectContact : J.ValidateResult_AcceptContact;
    };
    listener.OnContactAdded = listener.OnContactPersisted = (first, second, manifold, settings) =>
      this.#meet(solidAt(first), solidAt(second), manifold, settings);
    listener.OnContactRemoved = () => {};
    stage.system.SetContactListener(listener);
  }

  /** A deformable does not tell which shape it has met, so that counts for the module that heads the body. */
  touch({ body }: Solid): void {
    this.#touching.add(body?.members[0]);
  }

  endStep(): void {
    for (const [member, state] of this.stage.scene.hulls) {
      const isTouching = this.#touching.has(member);
      if (isTouching && !state.isTouching) state.strikes++;
      state.isTouching = isTouching;
    }
    this.#touching.clear();
  }

  #meet(first: Solid, second: Solid, manifoldAddress: number, settingsAddress: number): void {
    const manifold = J.wrapPointer(manifoldAddress, J.ContactManifold);
    const [one, other] = [
      this.stage.facingOf(first, manifold.mSubShapeID1),
      this.stage.facingOf(second, manifold.mSubShapeID2),
    ];
    const point = fromVector(manifold.GetWorldSpaceContactPointOn1(0));
    const velocity = minus(velocityAt(first.state.motion, point), velocityAt(second.state.motion, point));
    const slip = lengthOf(across(velocity, fromVector(manifold.mWorldSpaceNormal)));
    J.wrapPointer(settingsAddress, J.ContactSettings).mCombinedFriction = frictionBetween(
      one.friction,
      other.friction,
      slip,
    );
    if (manifold.mPenetrationDepth > -TOUCHING_WITHIN) this.#touching.add(one.member).add(other.member);
  }
}

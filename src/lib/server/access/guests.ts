import { isDeepStrictEqual } from 'node:util';
import { CLOSE } from '$lib/collab/protocol';
import type { Visitor } from '$lib/collab/roles';
import { groupBy } from '$lib/model/maps';
import type { WebSocket } from 'ws';
import { MAX_SOCKETS_PER_INVITATION } from '../limits';
import { hasExpired, visitorOf, type Invitations } from './invitations';

/** This is how an expiry, or a revocation by the command line or by another server, is noticed. */
const REVIEW_MS = 1000;

interface Guest {
  readonly socket: WebSocket;
  readonly project: string;
  readonly visitor: Visitor;
}

/** The sockets that an invitation has opened. Each lasts only as long as that invitation stays as it was. */
export class Guests {
  readonly #guests = new Set<Guest>();
  #isReviewDue = false;

  constructor(private readonly invitations: Invitations) {}

  /** Returns whether the socket may stay. */
  add(socket: WebSocket, project: string, visitor: Visitor): boolean {
    if (visitor.isLocal) return true;
    if ([...this.#guests].filter((guest) => guest.visitor.id === visitor.id).length >= MAX_SOCKETS_PER_INVITATION) {
      socket.close(CLOSE.tooMuch, 'Too many windows are open with this invitation.');
      return false;
    }
    const guest = { socket, project, visitor };
    this.#guests.add(guest);
    socket.on('close', () => this.#guests.delete(guest));
    this.#reviewLater();
    return true;
  }

  async review(): Promise<void> {
    for (const [project, guests] of groupBy(this.#guests, (guest) => guest.project)) {
      const valid = (await this.invitations.list(project)).filter((invitation) => !hasExpired(invitation));
      const visitors = new Map(valid.map((invitation) => [invitation.id, visitorOf(invitation)]));
      for (const { socket, visitor } of guests) {
        const now = visitors.get(visitor.id);
        if (!now) socket.close(CLOSE.uninvited, 'Your invitation has expired or been revoked.');
        else if (!isDeepStrictEqual(now, visitor)) socket.close(CLOSE.otherTerms, 'Your invitation has changed.');
      }
    }
  }

  #reviewLater(): void {
    if (this.#isReviewDue) return;
    this.#isReviewDue = true;
    setTimeout(async () => {
      // While the store is away nothing can be edited either, and the next review follows.
      await this.review().catch(() => undefined);
      this.#isReviewDue = false;
      if (this.#guests.size > 0) this.#reviewLater();
    }, REVIEW_MS).unref();
  }
}

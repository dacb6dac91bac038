import { addressIn, type Address } from './address';
import type { Report } from './checks/checker';
import { typeOf } from './ids';
import type { Model } from './model';
import { revisionName } from './revisions';

/** A warning that the team has looked at, and lives with. */
export interface Acceptance {
  readonly code: string;
  readonly address: Address;
  readonly reason: string;
}

/** What a warning is about, under each name that it has in the revisions that it reaches. */
export function addressesOf(model: Model, { entity, revisions }: Report): Address[] {
  if (typeOf(entity) === 'revision') return [{ type: 'revision', name: revisionName(model.revisions, entity) }];
  return revisions.map((revision) => addressIn(model.resolve(revision), entity));
}

/** An error is never accepted. */
export function acceptanceOf<T extends Acceptance>(
  model: Model,
  accepted: readonly T[],
  report: Report,
): T | undefined {
  const fitting = report.severity === 'warning' ? accepted.filter(({ code }) => code === report.code) : [];
  const addresses = fitting.length > 0 ? addressesOf(model, report) : [];
  return fitting.find(({ address }) =>
    addresses.some(
      ({ type, name, panel }) => type === address.type && name === address.name && panel === address.panel,
    ),
  );
}

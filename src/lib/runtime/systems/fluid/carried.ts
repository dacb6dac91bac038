// Which fluid a path carries, from what is at its ends.
import type { Complaint } from '$lib/model/catalog';
import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import { asText, type Fields } from '$lib/model/value';
import type { Phase } from './fluids';

export function carriesField(usual: Phase): FieldSpec {
  return {
    key: 'carries',
    label: 'Carries',
    help: `Matters only where both ends hold both. Then it is ${usual} if unset.`,
    type: 'choice',
    choices: ['gas', 'liquid'],
  };
}

/** `holds` says whether both ends can hold a phase. */
export function phaseOf(fields: Fields, usual: Phase, holds: (phase: Phase) => boolean): Phase {
  const written = asText(fields.get('carries')) as Phase | undefined;
  return written ?? (holds(usual) ? usual : usual === 'gas' ? 'liquid' : 'gas');
}

/** The name of what it holds, `''` if it takes anything, and nothing if it cannot hold that phase. */
function heldBy({ fields, specs }: Entity, phase: Phase): string | undefined {
  if (!specs.has('gas')) return '';
  const isFullOfLiquid = fields.has('liquid') && !specs.has('fill_percent');
  return phase === 'gas' && isFullOfLiquid ? undefined : asText(fields.get(phase));
}

export function checkCarried(
  usual: Phase,
): (fields: Fields, linked: (key: string) => Entity | undefined) => Complaint[] {
  return (fields, linked) => {
    const [from, to] = [linked('from'), linked('to')];
    if (!from?.kind?.ports?.includes('fluid') || !to?.kind?.ports?.includes('fluid')) return [];
    const phase = phaseOf(fields, usual, (each) => [from, to].every((end) => heldBy(end, each) !== undefined));
    const [first, second] = [heldBy(from, phase), heldBy(to, phase)];
    if (first === undefined || second === undefined) {
      const [field, { name }] = first === undefined ? ['from', from] : ['to', to];
      const remedy = 'Join two that hold the same, or set carries.';
      return [{ field, message: `carries ${phase}, and ${name} holds none.`, remedy }];
    }
    if (first === '' && second === '')
      return [{ field: 'to', message: 'has no tank or manifold at either end.', remedy: 'Join it to one.' }];
    if (first === '' || second === '' || first === second) return [];
    const message = `joins ${first} in ${from.name} to ${second} in ${to.name}. Mixtures are not simulated, so it arrives as ${second}.`;
    return [{ field: 'to', message, remedy: `Give both the same ${phase}.`, severity: 'warning' }];
  };
}

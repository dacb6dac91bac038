import { counted } from '$lib/model/words';
import type { Effect } from './effects';
import { isNewRoot, type Chapter, type Review, type Subject } from './review';
import { fieldChange, type Style } from './rows';

const STATUS_WORDS = { changed: 'changed', added: 'new', removed: 'gone', unreadable: 'unreadable' } as const;

function listed(names: readonly string[], { quote }: Style): string {
  return names.map(quote).join(', ');
}

function commitName({ against, commit }: Extract<Subject, { commit: string }>, { quote }: Style): string {
  return quote(against) + (commit.startsWith(against) ? '' : ` (${commit.slice(0, 7)})`);
}

export function titleOf({ subject }: Review, style: Style): string {
  return 'against' in subject
    ? `Panels against ${commitName(subject, style)}`
    : `From ${style.quote(subject.before)} to ${style.quote(subject.after)}`;
}

export function tallyOf({ subject, chapters }: Review): string {
  if (!('against' in subject)) {
    const count = chapters.flatMap(({ told }) => told).length;
    return count > 0 ? `${counted(count, 'difference')}.` : 'No differences.';
  }
  if (subject.effects.length === 0) return 'There are no missions on either side.';
  const counts = Object.entries(STATUS_WORDS).flatMap(([status, word]) => {
    const { length } = subject.effects.filter((effect) => effect.status === status);
    return length > 0 ? [`${length} ${word}`] : [];
  });
  return counts.length > 0
    ? `${counted(subject.effects.length, 'mission')}: ${counts.join(', ')}.`
    : 'No mission is affected.';
}

function nameOf({ revision: { name, missions } }: Effect, style: Style): string {
  return style.quote(name) + (missions.length > 0 ? ` (${listed(missions, style)})` : '');
}

function whatHappened(effect: Effect, style: Style): string[] {
  const { status, parents, ownFilesChanged, through, comparison, unreadable } = effect;
  if (unreadable) return [unreadable.side === 'after' ? 'cannot be read' : 'could not be read before'];
  if (status === 'removed') return ['gone'];
  const differs = Boolean(comparison?.differences.length);
  if (isNewRoot(effect)) return ['a new root'];
  if (status === 'added') return [`new, ${differs ? 'shown against' : 'and the same as'} ${listed(parents, style)}`];
  if (!differs) return ['its panels are the same'];
  const causes = [
    ...(ownFilesChanged ? ['in its own files'] : []),
    ...(through.length > 0 ? [`through ${listed(through, style)}`] : []),
  ];
  return [`changed ${causes.join(' and ') || 'through its textures'}`];
}

export function effectLine(effect: Effect, style: Style): string {
  const parts = [
    ...(effect.formerName === undefined ? [] : [`renamed from ${style.quote(effect.formerName)}`]),
    ...effect.fields.map((field) => fieldChange(field, style)),
    ...whatHappened(effect, style),
  ];
  return `${nameOf(effect, style)}: ${parts.join('; ')}`;
}

/** What stands between a chapter's missions and its differences, if anything. */
export function leadOf({ effects: [first], like, comparison, told }: Chapter, style: Style): string[] {
  if (first?.unreadable) return [`Not compared: ${style.quote(first.unreadable.reason)}`];
  if (like) {
    const names = like.except.map(
      ({ address: { type, name, panel } }) => `${type} ${style.quote(name)}${panel ? ` on ${style.quote(panel)}` : ''}`,
    );
    const except = names.length > 0 ? `, except to ${names.join(', ')}` : '';
    return [`The changes of ${style.quote(like.revision)} above${except}.${told.length > 0 ? ' Also:' : ''}`];
  }
  if (!first || !comparison || !isNewRoot(first)) return [];
  const { view } = comparison.after;
  const inDepth = view.all('cockpit').length > 0 ? (['cockpit', 'hotspot'] as const) : [];
  const types = ['panel', 'object', 'control', 'system', ...inDepth] as const;
  return [`It has ${types.map((type) => counted(view.all(type).length, type)).join(', ')}.`];
}

export function unaffectedLine({ subject }: Review, style: Style): string[] {
  const effects = 'against' in subject ? subject.effects.filter(({ status }) => status === 'unaffected') : [];
  return effects.length > 0 ? [`Not affected: ${effects.map((effect) => nameOf(effect, style)).join(', ')}.`] : [];
}

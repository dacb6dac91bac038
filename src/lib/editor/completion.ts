// What can be written at the caret of a binding.
import type { Entity } from '$lib/model/entity';
import { CONVERT, IDENTIFIER, spellName, spellText, type FunctionName } from '$lib/model/expression';
import type { FieldSpec } from '$lib/model/fields';
import { positionsOf } from '$lib/model/positions';
import { SIGNAL_SOURCES } from '$lib/model/references';
import type { Resolution } from '$lib/model/resolution';
import { signalOf, signalsOf, sourceOf, unitOf } from '$lib/model/signals';
import { UNIT_SYMBOLS, unitNamed } from '$lib/model/units';
import { rankOf } from './search';
import { sortOf } from './words';

export interface Completion {
  readonly label: string;
  /** Takes the place of the text between `start` and `end`. */
  readonly text: string;
  readonly detail: string;
  readonly help?: string;
}

export interface Completions {
  readonly start: number;
  readonly end: number;
  readonly options: readonly Completion[];
  /** What is typed so far cannot stand as it is, so Enter should take the first option rather than the text. */
  readonly isUnfinished: boolean;
}

type Purpose = Pick<FieldSpec, 'gives' | 'unitKey'>;

const NONE: Completions = { start: 0, end: 0, options: [], isUnfinished: false };

const FUNCTION_HELP: Record<FunctionName | typeof CONVERT, readonly [operands: string, help: string]> = {
  min: ['a, b', 'The least of two or more numbers.'],
  max: ['a, b', 'The greatest of two or more numbers.'],
  abs: ['x', 'The number without its sign.'],
  round: ['x', 'The nearest whole number.'],
  clamp: ['x, low, high', 'The number, kept between two limits.'],
  convert: ["x, 'psi'", 'The reading in another unit.'],
};
const WORDS: readonly Completion[] = [
  ...Object.entries(FUNCTION_HELP).map(([name, [operands, help]]) => ({
    label: name,
    text: `${name}(`,
    detail: `${name}(${operands})`,
    help,
  })),
  { label: 'true', text: 'true', detail: 'always' },
  { label: 'false', text: 'false', detail: 'never' },
];
const OPERATORS: readonly Completion[] = Object.entries({
  '&&': 'and',
  '||': 'or',
  '==': 'is',
  '!=': 'is not',
  '>': 'above',
  '<': 'below',
  '>=': 'at least',
  '<=': 'at most',
}).map(([label, detail]) => ({ label, text: `${label} `, detail }));
const TYPE_WORDS = { number: 'number', flag: 'true or false', text: 'text', any: 'value' };

const NAME = String.raw`\x60[^\x60]*\x60|${IDENTIFIER}`;
/** The last of a text's tokens may be unclosed. */
const TOKEN = new RegExp(
  String.raw`'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|\x60[^\x60]*\x60?|${IDENTIFIER}|\d[\w.]*|[!=]=|\S`,
  'g',
);
const IS_NAME = new RegExp(`^(?:${NAME})$`);
const REST_OF_WORD = /^[\w$\u0080-\uffff]*/;

const bare = (name: string): string => name.replaceAll('`', '');
const endsOperand = (token = ''): boolean => /[\w$\u0080-\uffff'"`)]$/.test(token);

function matching(options: readonly Completion[], typed: string): Completion[] {
  const words = typed ? [typed.toLowerCase()] : [];
  const ranked = options.flatMap((option) => {
    const rank = rankOf(option.label, words);
    return rank === undefined ? [] : { option, rank: option.label === typed ? -1 : rank };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ option }) => option);
}

/** Those of the type that the field wants come first. */
function membersOf(source: Entity, { gives, unitKey }: Purpose): Completion[] {
  const wanted = gives === 'number' || unitKey ? 'number' : 'flag';
  return Object.entries(signalsOf(source))
    .filter(([member]) => member !== '' && spellName(member) === member)
    .sort(([, a], [, b]) => Number(b.type === wanted) - Number(a.type === wanted))
    .map(([member, signal]) => ({
      label: member,
      text: member,
      detail: [TYPE_WORDS[signal.type], unitOf(source, signal) ?? []].flat().join(', '),
      help: signal.help.replaceAll('`', ''),
    }));
}

function positionsIn(source: Entity | undefined): Completion[] {
  return positionsOf(source?.fields).map((label) => ({ label, text: spellText(label), detail: 'position' }));
}

/** A name that is no signal by itself brings its dot along. */
function namesIn(view: Resolution): Completion[] {
  return SIGNAL_SOURCES.toReversed()
    .flatMap((type) => view.all(type))
    .filter((source) => Object.keys(signalsOf(source)).length > 0)
    .map((source) => ({
      label: source.name,
      text: spellName(source.name) + (signalOf(source, '') ? '' : '.'),
      detail: sortOf(source),
      help: (signalOf(source, '')?.help ?? source.kind?.help)?.replaceAll('`', ''),
    }));
}

/** What can follow a whole name: a comparison with each position, and each member. */
function sequelsOf(source: Entity, purpose: Purpose): Completion[] {
  const whole = (option: Completion, joint: string): Completion => {
    const text = spellName(source.name) + joint + option.text;
    return { ...option, label: text, text };
  };
  return [
    ...positionsIn(source).map((option) => whole(option, ' == ')),
    ...membersOf(source, purpose).map((option) => whole(option, '.')),
  ];
}

/** Whether the next operand is the second of `convert`. */
function wantsUnit(tokens: readonly string[]): boolean {
  let depth = 0;
  const opening = tokens.findLastIndex((token) => (depth += Number(token === ')') - Number(token === '(')) < 0);
  return tokens.at(-1) === ',' && tokens[opening - 1] === CONVERT;
}

export function completionsAt(view: Resolution, text: string, caret: number, purpose: Purpose = {}): Completions {
  const found = [...text.slice(0, caret).matchAll(TOKEN)];
  const last = found.at(-1);
  const isInWord = last && last.index + last[0].length === caret && (IS_NAME.test(last[0]) || /^['"`\d]/.test(last[0]));
  const word = isInWord ? last[0] : '';
  const tokens = found.slice(0, isInWord ? -1 : undefined).map(([token]) => token);
  const mark = /^['"`]/.exec(word)?.[0];
  const isClosed = mark !== undefined && word.length > 1 && word.endsWith(mark);
  const typed = mark ? word.slice(1, isClosed ? -1 : undefined) : word;
  const after = text.slice(caret);
  const restOfQuote = mark && !isClosed && after.split(mark).length % 2 === 0 ? after.indexOf(mark) + 1 : 0;
  const range = {
    start: caret - word.length,
    end: caret + (restOfQuote || (REST_OF_WORD.exec(after)?.[0].length ?? 0)),
  };
  const offer = (options: readonly Completion[], isUnfinished = true): Completions => {
    const whole = text.slice(range.start, range.end);
    const isWritten = options.some((option) => option.text === whole);
    return { ...range, options, isUnfinished: isUnfinished && options.length > 0 && !isWritten };
  };

  const [previous, owner = '', beforeOwner] = [tokens.at(-1), tokens.at(-2), tokens.at(-3)];
  const source = IS_NAME.test(owner) && beforeOwner !== '.' ? sourceOf(view, bare(owner)) : undefined;
  if (previous === '.') return offer(source ? matching(membersOf(source, purpose), typed) : []);
  if (isClosed && mark !== '`') return NONE;
  if (previous === '==' || previous === '!=') {
    const positions = matching(positionsIn(source), typed);
    if (positions.length > 0) return offer(positions);
  }
  if (wantsUnit(tokens)) {
    const units = UNIT_SYMBOLS.map((label) => ({
      label,
      text: spellText(label),
      detail: unitNamed(label)?.quantity ?? '',
    }));
    return offer(matching(units, typed));
  }
  if (/^['"\d]/.test(word)) return NONE;
  if (endsOperand(previous)) {
    const operators = OPERATORS.filter(({ detail }) => detail.startsWith(word.toLowerCase()));
    return word === '' && !/\s$/.test(text.slice(0, caret)) ? NONE : offer(operators, word !== '');
  }

  const names = matching([...namesIn(view), ...(mark ? [] : WORDS)], typed);
  const named = sourceOf(view, typed);
  if (!named || (mark && !isClosed) || range.end > caret) return offer(names, word !== '');
  // What follows the name is there already, and would be doubled.
  if (/^\s*(\.|[!=]=)/.test(after)) return NONE;
  const others = names.filter(({ label }) => label !== typed);
  return offer([...sequelsOf(named, purpose), ...others], !signalOf(named, ''));
}

/** The text with an option put in, and where the caret goes. */
export function complete(
  text: string,
  { start, end }: Pick<Completions, 'start' | 'end'>,
  option: Completion,
): { text: string; caret: number } {
  const rest = text.slice(end);
  const isDoubled = /[.( ]$/.test(option.text) && rest.startsWith(option.text.slice(-1));
  return {
    text: text.slice(0, start) + option.text + rest.slice(isDoubled ? 1 : 0),
    caret: start + option.text.length,
  };
}

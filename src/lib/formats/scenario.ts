// The switch blocks of one of Orbiter's `.scn` files. All else in the file passes through byte for byte.
import { largerThan, MAX_SCENARIO_BYTES } from '$lib/model/limits';
import { decodeText } from './text';

const [BEGIN, END] = ['PANELSWITCHES_BEGIN', 'PANELSWITCHES_END'];
/** Such as `Eagle:ProjectApollo/LEM`. */
const VESSEL = /^([^\s:;][^:]*):(\S+)\s*$/;
/** Enough for `String.fromCharCode`, whose arguments are on the stack. */
const CHUNK = 8192;

export class ScenarioError extends Error {
  constructor(
    message: string,
    readonly line = 1,
  ) {
    super(message);
  }
}

export interface SwitchLine {
  readonly name: string;
  /** As they are written. */
  readonly numbers: readonly string[];
  /** From 1. */
  readonly line: number;
}

export interface SwitchBlock {
  readonly vessel: string;
  readonly switches: readonly SwitchLine[];
  /** The line that ends it. */
  readonly end: number;
}

export interface Scenario {
  /** One character for each byte, so that any code page survives. Each keeps its own line end. */
  readonly lines: readonly string[];
  readonly blocks: readonly SwitchBlock[];
}

function textOf(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return text;
}

function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** A name as people read it. Each is decoded by itself, because Orbiter joins texts of any origin into one file. */
function decoded(name: string): string {
  return /[\x80-\xff]/.test(name) ? decodeText(bytesOf(name)) : name;
}

/** Blanks alone: as a character, the byte A0 would count as one too. */
function wordsOf(line: string): string[] {
  return line.match(/[^ \t\r\n]+/g) ?? [];
}

export function readScenario(bytes: Uint8Array): Scenario {
  if (bytes.length > MAX_SCENARIO_BYTES) throw new ScenarioError(largerThan(MAX_SCENARIO_BYTES));
  if (bytes.subarray(0, 200).includes(0))
    throw new ScenarioError('This is UTF-16 or no text at all, which Orbiter cannot read. Save it as ANSI or UTF-8.');
  const lines =
    textOf(bytes)
      .match(/[^\r\n]*(\r{0,2}\n|\r|$)/g)
      ?.slice(0, -1) ?? [];
  const blocks: SwitchBlock[] = [];
  let vessel = '';
  let open: { switches: SwitchLine[]; line: number } | undefined;
  for (const [index, text] of lines.entries()) {
    const [name = '', ...numbers] = wordsOf(index === 0 ? text.replace(/^\xEF\xBB\xBF/, '') : text);
    const [line, word] = [index + 1, name.toUpperCase()];
    if (open && (word === BEGIN || word === 'END')) break;
    if (word === BEGIN) open = { switches: [], line };
    else if (!open) vessel = VESSEL.exec(text)?.[1] ?? vessel;
    else if (word === END) {
      blocks.push({ vessel: decoded(vessel) || `Vessel ${blocks.length + 1}`, switches: open.switches, end: line });
      open = undefined;
    } else if (name !== '' && !name.startsWith(';')) {
      const comment = numbers.findIndex((number) => number.startsWith(';'));
      open.switches.push({ name: decoded(name), numbers: comment < 0 ? numbers : numbers.slice(0, comment), line });
    }
  }
  if (open) throw new ScenarioError(`This ${BEGIN} has no ${END}, so the file may be cut off.`, open.line);
  if (blocks.length === 0) throw new ScenarioError(`The file has no ${BEGIN}, so it holds no switch states.`);
  return { lines, blocks };
}

/** A line that has a number is changed in place, with its spacing. One without is added at the end of the block. */
export function writeScenario(
  { lines }: Scenario,
  { switches, end }: SwitchBlock,
  changes: readonly (Omit<SwitchLine, 'line'> & { readonly line?: number })[],
): Uint8Array<ArrayBuffer> {
  const written = [...lines];
  const eol = /[\r\n]+$/.exec(lines[end - 2] ?? '')?.[0] ?? '\r\n';
  const indent = /^[ \t]*/.exec(lines[(switches.at(-1)?.line ?? 0) - 1] ?? '  ')?.[0] ?? '';
  for (const { name, numbers, line } of changes) {
    if (line === undefined) {
      written[end - 2] += `${indent}${[textOf(new TextEncoder().encode(name)), ...numbers].join(' ')}${eol}`;
      continue;
    }
    const left = [undefined, ...numbers];
    const changed = (lines[line - 1] ?? '').replace(/[^ \t\r\n]+/g, (word) => left.shift() ?? word);
    const [, body = '', rest = ''] = /^(.*[^ \t\r\n])(.*)$/s.exec(changed) ?? [];
    // What was added after it is kept.
    written[line - 1] = [body, ...left].join(' ') + rest + (written[line - 1] ?? '').slice(lines[line - 1]?.length);
  }
  return bytesOf(written.join(''));
}

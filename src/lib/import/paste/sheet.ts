import { cppComment, cppIdentifier } from '$lib/formats/cpp-text';
import { groupBy } from '$lib/model/maps';
import { claimName } from '../cockpit';
import type { Origins, PastedInto, Written } from '../origins';

export interface Snippet {
  readonly file: string;
  /** A function, or a class as `class LEM`. Lacking for the file itself. */
  readonly within?: string;
  /** The end of a function is before its last `return`. `before` and `instead` go by `anchor`. */
  readonly place: 'start' | 'end' | 'before' | 'instead';
  readonly anchor?: string;
  /** Where the anchor was at the last import. */
  readonly line?: number;
  readonly code: string;
}

export function statementOf({ callee, args }: Pick<Written, 'callee' | 'args'>): string {
  return `${callee}(${args.join(', ')});`;
}

export function onlyIf(test: string | undefined, lines: readonly string[]): string[] {
  if (test === undefined || lines.length === 0) return [...lines];
  return [`if (${test}) {`, ...lines.map((line) => `\t${line}`), '}'];
}

/** The code to paste, as it is gathered, with all that could not be said in it. */
export class Sheet {
  readonly leftOut = new Set<string>();
  readonly cautions = new Set<string>();
  readonly #snippets: Snippet[] = [];
  readonly #taken: Set<string>;
  readonly #next: { AID_: number; IDB_: number };

  /** `condition` holds in the missions that get the changes. Without it, all do. */
  constructor(
    readonly origins: Origins,
    public condition?: string,
  ) {
    this.#taken = new Set(origins.taken);
    this.#next = { AID_: origins.ids.nextArea, IDB_: origins.ids.nextBitmap };
  }

  /** Those for one spot are joined, and follow each other file by file. */
  get snippets(): Snippet[] {
    const spots = groupBy(this.#snippets, ({ file, within, place, anchor, line }) =>
      [file, within, place, anchor, line].join(),
    );
    const joined = [...spots.values()].flatMap(([first, ...more]) =>
      first ? { ...first, code: [first, ...more].map(({ code }) => code).join('\n') } : [],
    );
    return [...groupBy(joined, ({ file }) => file).values()].flat();
  }

  add(spot: Omit<Snippet, 'code'>, lines: readonly string[]): void {
    if (lines.length > 0 || spot.place === 'instead') this.#snippets.push({ ...spot, code: lines.join('\n') });
  }

  addTo(routine: PastedInto, lines: readonly string[], place: 'start' | 'end' = 'end'): void {
    const { routines, className } = this.origins;
    this.add({ file: routines[routine]?.file ?? '', within: `${className}::${routine}`, place }, lines);
  }

  /** Code that runs `lines` in the missions that get the changes, and a statement of the source's in the others. */
  either(written: Written, lines: readonly string[]): string[] {
    const { condition } = this;
    const old = statementOf(written);
    if (condition === undefined) return [...lines];
    return lines.length > 0 ? [...onlyIf(condition, lines), 'else {', `\t${old}`, '}'] : onlyIf(`!${condition}`, [old]);
  }

  replace(written: Written, lines: readonly string[]): void {
    this.replaceAlways(written, this.either(written, lines));
  }

  replaceAlways(written: Written, lines: readonly string[]): void {
    const { file, within, line } = written;
    // Without braces, a deleted statement would leave its condition to the next.
    const code = written.setting === 'alone' ? ['{', ...lines.map((each) => `\t${each}`), '}'] : lines;
    this.add({ file, within, place: 'instead', anchor: statementOf(written), line }, code);
  }

  /** An identifier that neither the source nor this sheet has yet. */
  claim(name: string): string {
    return claimName(this.#taken, cppIdentifier(name));
  }

  member(className: string, name: string): string {
    const member = this.claim(name);
    this.add({ file: this.origins.header, within: `class ${this.origins.className}`, place: 'end' }, [
      `${className} ${member};`,
    ]);
    return member;
  }

  define(prefix: 'AID_' | 'IDB_', name: string): string {
    const id = this.claim(name.startsWith(prefix) ? name : constantOf(prefix, name));
    this.add({ file: this.origins.ids.file, place: 'end' }, [`#define ${id} ${this.#next[prefix]++}`]);
    return id;
  }
}

export function constantOf(prefix: string, name: string): string {
  return prefix + cppIdentifier(name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')).toUpperCase();
}

function directionsTo({ file, within, place, anchor = '', line, code }: Snippet): string[] {
  const where = [file, within].filter(Boolean).join(', in ');
  if (place === 'before') return [`${where}: above ${anchor}`];
  if (place === 'instead') return [`${where}, near line ${line}: ${code ? 'in place of' : 'delete'}`, `  ${anchor}`];
  return [`${where}: at the ${place}${place === 'end' && within?.includes('::') ? ', above any last return' : ''}`];
}

export function printSheet(
  title: string,
  { snippets, leftOut, cautions }: Pick<Sheet, 'snippets'> & Record<'leftOut' | 'cautions', Iterable<string>>,
): string {
  const list = (heading: string, items: Iterable<string>): string[] => {
    const lines = [...items].map((item) => `- ${item}`);
    return lines.length > 0 ? [[heading, ...lines].map(cppComment).join('\n')] : [];
  };
  const parts = [
    cppComment(snippets.length > 0 ? title : `${title} There is nothing to paste.`),
    ...list('Left out:', leftOut),
    ...list('Mind:', cautions),
    ...snippets.map((snippet) => [...directionsTo(snippet).map(cppComment), snippet.code].join('\n').trimEnd()),
  ];
  return `${parts.join('\n\n')}\n`;
}

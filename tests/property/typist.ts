import type { Address } from '$lib/model/address';
import type { Dice } from './dice';

/** The liberties that a file takes. With none it is plain, which is what a failing case shrinks to. */
export const HABITS = [
  'inlineTables',
  'subTables',
  'inlineArrays',
  'groupedDefinitions',
  'quotedKeys',
  'indent',
  'aligned',
  'tight',
  'comments',
  'longLists',
  'crlf',
  'mixedEnds',
  'bom',
  'noFinalNewline',
  'oddNumbers',
  'literalStrings',
  'shuffledKeys',
] as const;
export type Habit = (typeof HABITS)[number];

/** A value that is typed exactly so. */
export class Raw {
  constructor(readonly text: string) {}
}
export type Datum = string | number | boolean | Raw | Datum[];
export interface Data {
  [key: string]: Datum | Data | undefined;
}

/** What a table is about: an entity of a root, an entry of a derived revision, or without an address the revision. */
export interface Subject {
  revision: string;
  address?: Address;
}

export interface Node {
  subject: Subject;
  data: Data;
  arrays?: Record<string, Node[]>;
  groups?: Record<string, Node[]>;
}

/**
 * Something that a line says. It needs the subject to stay in its `place`, some key below `path` to be `present`,
 * the same `value` at and below `path`, or the same `members` in the subject's array or group called `path`.
 */
export interface Claim {
  subject: Subject;
  about: 'place' | 'present' | 'value' | 'members';
  path: string[];
}

export interface Line {
  text: string;
  claims: Claim[];
}

function isData(value: Datum | Data): value is Data {
  return typeof value === 'object' && !Array.isArray(value) && !(value instanceof Raw);
}

function claim(subject: Subject, about: Claim['about'], path: string[] = []): Claim {
  return { subject, about, path };
}

function wholly({ subject, arrays = {} }: Node): Claim[] {
  const nested = Object.values(arrays).flat().flatMap(wholly);
  return [
    claim(subject, 'value'),
    claim(subject, 'members', ['objects']),
    claim(subject, 'members', ['areas']),
    ...nested,
  ];
}

/** Types one TOML file as a person with these habits might, and notes what each line says. It shares no code with export. */
export class Typist {
  readonly #lines: Line[] = [];
  readonly #step: string;
  #indent = '';
  #notes = 0;

  constructor(
    private readonly dice: Dice,
    private readonly habits: readonly Habit[],
  ) {
    this.#step = habits.includes('indent') ? dice.pick(['  ', '    ', '\t']) : '';
  }

  /** The lines with their ends. The first has the byte order mark, if there is one. */
  type(top: Node): Line[] {
    if (this.#does('comments'))
      for (const text of [this.#note(), '']) this.#line(text, text ? [] : [this.#all(top)].flat());
    this.#body(top, [], []);
    if (this.#does('comments', 0.3)) this.#apart(this.#all(top));
    const [first, last] = [this.#lines[0], this.#lines.at(-1)];
    if (first && this.habits.includes('bom')) first.text = `\uFEFF${first.text}`;
    if (last && this.habits.includes('noFinalNewline')) last.text = last.text.replace(/\r?\n$/, '');
    return this.#lines;
  }

  #does(habit: Habit, probability = 0.5) {
    return this.habits.includes(habit) && this.dice.chance(probability);
  }

  /** Blank lines that belong to no table may go when the file's first or last table does. */
  #all({ arrays = {}, groups = {} }: Node): Claim[] {
    const nodes = [...Object.values(arrays), ...Object.values(groups)].flat();
    return nodes.flatMap((node) => [claim(node.subject, 'place'), ...this.#all(node)]);
  }

  #note() {
    return `# ${this.dice.pick(['note', 'Prüfung', '[[panels]]', 'x = "1"'])} ${++this.#notes}`;
  }

  #remark() {
    return this.#does('comments', 0.25) ? this.dice.pick([' ', '  ', '\t', '']) + this.#note() : '';
  }

  #line(text: string, claims: Claim[]) {
    const crlf = this.habits.includes('crlf') !== this.#does('mixedEnds', 0.3);
    this.#lines.push({ text: text + (crlf ? '\r\n' : '\n'), claims });
  }

  #blank(claims: Claim[]) {
    if (this.#lines.length > 0) this.#line('', [...claims, ...(this.#lines.at(-1)?.claims ?? [])]);
  }

  /** A comment between blank lines belongs to nothing, so no edit may take it. */
  #apart(blankClaims: Claim[]) {
    this.#blank(blankClaims);
    this.#line(this.#note(), []);
  }

  #text(text: string) {
    return this.#does('literalStrings', 0.8) && !text.includes("'") ? `'${text}'` : JSON.stringify(text);
  }

  #key(path: readonly string[]) {
    const parts = path.map((name) =>
      /^[\w-]+$/.test(name) && !this.#does('quotedKeys', 0.3) ? name : this.#text(name),
    );
    return parts.join(this.#does('quotedKeys', 0.1) ? ' . ' : '.');
  }

  #value(value: Datum | Data): string {
    if (value instanceof Raw) return value.text;
    if (typeof value === 'string') return this.#text(value);
    if (Array.isArray(value)) return `[${value.map((item) => this.#value(item)).join(this.#comma)}]`;
    if (isData(value)) return this.#braces(this.#inlinePairs(value));
    if (typeof value === 'boolean' || !Number.isInteger(value) || value < 0 || !this.#does('oddNumbers'))
      return String(value);
    return this.dice.pick([
      `0x${value.toString(16)}`,
      `+${value}`,
      [...String(value)].join('_'),
      `0b${value.toString(2)}`,
    ]);
  }

  get #comma() {
    return this.habits.includes('tight') ? ',' : ', ';
  }

  get #equals() {
    return this.habits.includes('tight') ? '=' : ' = ';
  }

  #braces(pairs: string[]) {
    const space = this.habits.includes('tight') ? '' : ' ';
    return `{${space}${pairs.join(this.#comma)}${space}}`;
  }

  #entries(data: Data) {
    const entries = Object.entries(data).flatMap(([key, value]) =>
      value === undefined ? [] : [[key, value] as const],
    );
    return this.#does('shuffledKeys') ? this.dice.shuffled(entries) : entries;
  }

  #inlinePairs(data: Data, prefix: string[] = []): string[] {
    return this.#entries(data).flatMap(([key, value]) =>
      isData(value) && this.dice.chance(0.5)
        ? this.#inlinePairs(value, [...prefix, key])
        : [this.#key([...prefix, key]) + this.#equals + this.#value(value)],
    );
  }

  #inlineNode({ data, arrays = {} }: Node): string {
    const lists = Object.entries(arrays)
      .filter(([, nodes]) => nodes.length > 0)
      .map(([key, nodes]) => `${key}${this.#equals}[${nodes.map((node) => this.#inlineNode(node)).join(this.#comma)}]`);
    return this.#braces([...this.#inlinePairs(data), ...lists]);
  }

  #start(keys: string[]) {
    const key = this.#key(keys);
    return this.#indent + (this.habits.includes('aligned') ? `${key.padEnd(24)} = ` : key + this.#equals);
  }

  /** A list with a line for each item. `whole` is what its brackets depend on, and `members` its last comma. */
  #longList(keys: string[], items: Line[], whole: Claim[], members: Claim[]) {
    this.#line(`${this.#start(keys)}[${this.#remark()}`, whole);
    const endsInComma = this.dice.chance(0.7);
    for (const [index, { text, claims }] of items.entries()) {
      if (this.#does('comments', 0.2)) this.#line(`${this.#indent}  ${this.#note()}`, claims);
      const line = `${this.#indent}  ${text}${endsInComma || index < items.length - 1 ? ',' : ''}${this.#remark()}`;
      this.#line(line, endsInComma ? claims : [...claims, ...members]);
    }
    this.#line(`${this.#indent}]${this.#remark()}`, whole);
  }

  #header(keys: string[], isArray: boolean, claims: Claim[], place: Claim[]) {
    const above = this.#lines.at(-1);
    if (this.#does('comments', 0.15)) {
      this.#apart(claims);
      this.#blank(claims);
    } else if (!this.#does('tight')) this.#blank(claims);
    // A comment that touches both the keys above and this header could speak of either.
    else if (above?.text.trimStart().startsWith('#')) above.claims = [...above.claims, ...place];
    this.#indent = this.#step.repeat(Math.max(0, keys.length - 1));
    if (this.#lines.length > 0 && this.#does('comments', 0.3)) this.#line(this.#indent + this.#note(), place);
    const key = this.#does('quotedKeys', 0.1) ? ` ${this.#key(keys)} ` : this.#key(keys);
    this.#line(this.#indent + (isArray ? `[[${key}]]` : `[${key}]`) + this.#remark(), claims);
    this.#indent += this.#step;
  }

  /**
   * Writes the keys of `data`, which lies at `path` in its subject, each behind `prefix`. Returns the writers of
   * the sub-tables, which have to wait for the rest of the section. Without a `header` there can be none.
   */
  #pairs(
    subject: Subject,
    data: Data,
    path: string[],
    prefix: string[],
    header: string[] | undefined,
    named: Claim[],
  ): (() => void)[] {
    return this.#entries(data).flatMap(([key, value]) => {
      const [at, keys] = [
        [...path, key],
        [...prefix, key],
      ];
      if (isData(value) && header && this.#does('subTables')) {
        return () => {
          const present = [claim(subject, 'present', at)];
          this.#header([...header, ...keys], false, [...present, ...named], present);
          for (const write of this.#pairs(subject, value, at, [], [...header, ...keys], named)) write();
        };
      }
      if (isData(value) && !this.#does('inlineTables')) return this.#pairs(subject, value, at, keys, undefined, named);

      const claims = [claim(subject, 'value', at), ...(header ? [] : named)];
      if (this.#does('comments', 0.1)) this.#line(this.#indent + this.#note(), [claim(subject, 'present', path)]);
      if (Array.isArray(value) && this.#does('longLists')) {
        const items = value.map((item) => ({ text: this.#value(item), claims }));
        this.#longList(keys, items, claims, []);
      } else this.#line(this.#start(keys) + this.#value(value) + this.#remark(), claims);
      return [];
    });
  }

  #body({ subject, data, arrays = {}, groups = {} }: Node, header: string[], named: Claim[]) {
    const later = this.#pairs(subject, data, [], [], header, named);
    const blocks: (() => void)[] = [];
    for (const [key, nodes] of Object.entries(arrays)) {
      const members = [claim(subject, 'members', [key])];
      if (nodes.length === 0) {
        if (this.#does('inlineArrays', 0.2)) this.#line(`${this.#start([key])}[]`, members);
      } else if (!this.#does('inlineArrays')) {
        blocks.push(() => {
          for (const node of nodes) {
            const place = [claim(node.subject, 'place')];
            this.#header([...header, key], true, place, place);
            this.#body(node, [...header, key], []);
          }
        });
      } else if (this.dice.chance(0.8)) {
        const items = nodes.map((node) => ({ text: this.#inlineNode(node), claims: wholly(node) }));
        this.#longList([key], items, members, members);
      } else {
        const items = nodes.map((node) => this.#inlineNode(node)).join(this.#comma);
        this.#line(`${this.#start([key])}[${items}]`, [...members, ...nodes.flatMap(wholly)]);
      }
    }
    for (const [key, nodes] of Object.entries(groups)) {
      if (nodes.length === 0) continue;
      if (this.#does('groupedDefinitions', 0.15)) for (const node of nodes) this.#member(node, [key]);
      else blocks.push(() => this.#group(key, nodes));
    }
    if (header.length > 0 && this.#does('comments', 0.1))
      this.#line(this.#indent + this.#note(), this.#lines.at(-1)?.claims ?? []);
    const all = [...later, ...blocks];
    for (const write of this.#does('shuffledKeys') ? this.dice.shuffled(all) : all) write();
  }

  #member(node: Node, prefix: string[]) {
    const { subject, data } = node;
    const keys = [...prefix, subject.address?.name ?? ''];
    if (this.dice.chance(0.5)) this.#line(this.#start(keys) + this.#inlineNode(node) + this.#remark(), wholly(node));
    else this.#pairs(subject, data, [], keys, undefined, [claim(subject, 'value', ['name'])]);
  }

  #group(key: string, nodes: Node[]) {
    const members = this.#does('groupedDefinitions', 0.8) ? nodes.slice(0, this.dice.int(1, nodes.length + 2)) : [];
    if (members.length > 0) {
      const places = nodes.map((node) => claim(node.subject, 'place'));
      this.#header([key], false, places, places);
      for (const node of members) this.#member(node, []);
    }
    for (const node of nodes.slice(members.length)) {
      const header = [key, node.subject.address?.name ?? ''];
      const named = [claim(node.subject, 'value', ['name'])];
      this.#header(header, false, named, [claim(node.subject, 'place')]);
      this.#body(node, header, named);
    }
  }
}

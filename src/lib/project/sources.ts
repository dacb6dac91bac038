import { decodeText } from '$lib/formats/text';
import { parseDocument, type TomlDocument } from '$lib/formats/toml/document';
import { decodeToml, TomlError } from '$lib/formats/toml/errors';
import { outlineOf, type Outline } from '$lib/formats/toml/outline';
import { largerThan, MAX_FILE_BYTES } from '$lib/model/limits';
import { foldPath } from '$lib/model/textures';
import { revisionNameOf } from './discover';
import { joinPath, type Folder } from './folder';
import { refuseNewerFormat } from './format-version';
import { generatedFrom } from './generated';
import { needs } from './needed';
import { SETTINGS_FILE, type Settings } from './settings';

/** Test cases are not panel files, and neither are Taplo's settings, although they have an `include` too. */
const PANEL_FILE = /(?<!\.test|(?:^|\/)taplo)\.toml$/i;

const TOP = { line: 1, column: 1 };
/** Of a generated file, mostly no more than this is decoded. The builds of many revisions would fill the heap. */
const HEADING_BYTES = 16 * 1024;

/** One TOML file below the panel root. */
export class Source {
  readonly generatedFrom: string | undefined;
  #text: string | undefined;
  #outline: Outline | undefined;
  #parsed: TomlDocument | TomlError | undefined;

  /** `lastGood` stands in while the file cannot be read, so that a half-saved file never reads as a deletion. */
  constructor(
    readonly path: string,
    readonly bytes: Uint8Array,
    private readonly lastGood?: Source,
    fault?: TomlError,
  ) {
    this.#parsed = fault;
    this.generatedFrom = generatedFrom(path, new TextDecoder().decode(bytes.subarray(0, HEADING_BYTES)));
  }

  static of(path: string, text: string): Source {
    return new Source(path, new TextEncoder().encode(text));
  }

  /** The same file under another name. */
  at(path: string): Source {
    return new Source(path, this.bytes, this.lastGood, this.fault);
  }

  /** Decoded as well as it can be, even if the file is faulty. */
  get text(): string {
    try {
      return (this.#text ??= decodeToml(this.bytes));
    } catch {
      return (this.#text = decodeText(this.bytes));
    }
  }

  get outline(): Outline {
    return (this.#outline ??= outlineOf(this.text));
  }

  get fault(): TomlError | undefined {
    const parsed = this.#parse();
    return parsed instanceof TomlError ? parsed : undefined;
  }

  /** This file if it can be read, or else the last version of it that could. */
  get readable(): Source | undefined {
    return this.fault ? this.lastGood : this;
  }

  /** Shared by all readers, so an edit needs a copy of its own. */
  get document(): TomlDocument | undefined {
    const parsed = this.#parse();
    return parsed instanceof TomlError ? this.lastGood?.document : parsed;
  }

  #parse(): TomlDocument | TomlError {
    if (this.#parsed) return this.#parsed;
    try {
      const document = parseDocument(decodeToml(this.bytes));
      refuseNewerFormat(document.root);
      return (this.#parsed = document);
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      return (this.#parsed = error);
    }
  }
}

export type Sources = ReadonlyMap<string, Source>;

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

/** `x = 12` is as valid as the `x = 1234` that was being written, but nobody deletes the rest of a file from there. */
function cutOff(text: string, whole: string): TomlError | undefined {
  if (text.endsWith('\n') || !whole.startsWith(text) || !/^[^\r\n]+\r?\n\s*\S/.test(whole.slice(text.length)))
    return undefined;
  const lines = text.split('\n');
  return new TomlError(
    'The file breaks off in the middle of a line, and the rest of it is gone.',
    'Save it again. If that is meant, end it with a line break.',
    { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 },
    'unreadable-file',
  );
}

export function readSource(folder: Folder, fullPath: string, path: string, earlier: Source | undefined): Source {
  const lastGood = earlier?.generatedFrom ? undefined : earlier;
  const unread = (fault: TomlError): Source => new Source(path, new Uint8Array(), lastGood?.readable, fault);
  try {
    if ((folder.stat(fullPath)?.size ?? 0) > MAX_FILE_BYTES)
      return unread(new TomlError(largerThan(MAX_FILE_BYTES), 'Split it into several.', TOP, 'too-large'));
    const bytes = folder.read(fullPath);
    // Most programs save by emptying the file first, and a reading can fall into that moment.
    if (bytes.length === 0 && lastGood?.readable?.text) {
      return unread(
        new TomlError(
          'The file has become empty.',
          'If that is meant, put a comment in it or delete it.',
          TOP,
          'unreadable-file',
        ),
      );
    }
    const isSame = earlier && sameBytes(earlier.bytes, bytes) && (bytes.length > 0 || !earlier.fault);
    if (isSame) return earlier;
    const source = new Source(path, bytes, lastGood?.readable);
    const cut = lastGood?.readable && cutOff(source.text, lastGood.readable.text);
    return cut ? new Source(path, bytes, lastGood?.readable, cut) : source;
  } catch (error) {
    return unread(
      new TomlError((error as Error).message, 'Make the file readable, or remove it.', TOP, 'unreadable-file'),
    );
  }
}

/** Puts back the files that have gone while another still needs them, and what only those need in turn. */
function holdMissing(sources: Map<string, Source>, earlier: Sources): void {
  const isTaken = (path: string): boolean =>
    [...sources.values()].some(
      (other) => !other.generatedFrom && foldPath(revisionNameOf(other.path)) === foldPath(revisionNameOf(path)),
    );
  // Asking whether a file is readable parses it, which nothing else does to a generated one.
  const gone = [...earlier.values()].filter(
    (was) => !sources.has(was.path) && !was.generatedFrom && was.readable && !isTaken(was.path),
  );
  // A map's iterator also visits what is added meanwhile.
  for (const needing of sources.values()) {
    for (const was of gone.filter(({ path }) => !sources.has(path) && needs(needing, path))) {
      const fault = new TomlError(
        `The file is gone, but ${needing.path} still names it.`,
        'Put it back. If it is meant to go, remove its name there.',
        TOP,
        'missing-include',
      );
      const isHeld = was.fault?.message === fault.message;
      sources.set(was.path, isHeld ? was : new Source(was.path, new Uint8Array(), was.readable, fault));
    }
  }
}

/** Every panel file, by its path below the panel root. Files that are as they were in `earlier` are not parsed again. */
export function readSources(folder: Folder, { panelRoot }: Settings, earlier?: Sources): Sources {
  const paths = folder
    .list(panelRoot)
    .filter((path) => PANEL_FILE.test(path) && joinPath(panelRoot, path) !== SETTINGS_FILE);
  const sources = new Map(
    paths.map((path) => [path, readSource(folder, joinPath(panelRoot, path), path, earlier?.get(path))]),
  );
  if (earlier) holdMissing(sources, earlier);
  return sources;
}

import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { Program } from '$lib/formats/cpp/program';
import type { Routine } from '$lib/formats/cpp/syntax';
import { foldPath } from '$lib/model/textures';
import { ProjectError } from '$lib/project/folder';
import { Language, Parser } from 'web-tree-sitter';
import { LOAD_PANEL, LOAD_VC } from '../origins';
import { VESSELS, type Vessel } from '../vessels';
import type { SourceTree } from './tree';

const DEFINITION = new RegExp(String.raw`^[^/\n]*?\b(\w+)\s*::\s*${LOAD_PANEL}\s*\(`, 'm');
const IMPLEMENTATION = /\.(cpp|cxx|cc)$/i;

export interface Code {
  readonly program: Program;
  readonly className: string;
  readonly loadPanel: Routine;
}

let parser: Promise<Parser> | undefined;

export function cppParser(): Promise<Parser> {
  return (parser ??= (async () => {
    await Parser.init();
    const grammar = createRequire(import.meta.url).resolve('tree-sitter-cpp/tree-sitter-cpp.wasm');
    return new Parser().setLanguage(await Language.load(grammar));
  })());
}

/** The file that loads a vessel's panels, with the class that it names. */
export function findPanelFile(tree: SourceTree, vessel: Vessel): { file: string; className: string } | undefined {
  const found = tree.files.flatMap((file) => {
    const className = IMPLEMENTATION.test(file) ? DEFINITION.exec(tree.text(file))?.[1] : undefined;
    return className === undefined ? [] : { file, className };
  });
  const is = ({ className, panelFile }: Vessel, each: (typeof found)[number]): boolean =>
    each.className === className || foldPath(posix.basename(each.file)) === panelFile;
  const [only, ...more] = found.filter((each) => !Object.values(VESSELS).some((other) => is(other, each)));
  // A copy that someone has left beside the real file has a longer name.
  const [own] = found.filter((each) => is(vessel, each)).sort((a, b) => a.file.length - b.file.length);
  return own ?? (found.length === 1 && more.length === 0 ? only : undefined);
}

/**
 * The panel file with the headers that it includes, the files that implement those, and whatever else beside it
 * defines methods of the vessel. The two vessels give the same names to different things, so each is read alone.
 */
function filesToRead(tree: SourceTree, panelFile: string, className: string): Map<string, string> {
  const texts = new Map<string, string>();
  const seen = new Set<string>();
  const visit = (file: string): void => {
    if (seen.has(file)) return;
    seen.add(file);
    const text = tree.text(file);
    for (const [, name = ''] of text.matchAll(/^[ \t]*#\s*include\s*["<]([^">\n]+)[">]/gm)) {
      const included = tree.find(name, file);
      if (included) visit(included);
    }
    texts.set(file, text);
  };
  visit(panelFile);
  const stemOf = (file: string): string => foldPath(posix.basename(file)).replace(/\.\w+$/, '');
  const stems = new Set([...texts.keys()].map(stemOf));
  for (const file of tree.files.filter((each) => IMPLEMENTATION.test(each) && !texts.has(each))) {
    const text = tree.text(file);
    const isBeside = posix.dirname(file) === posix.dirname(panelFile);
    if (!DEFINITION.test(text) && (stems.has(stemOf(file)) || (isBeside && text.includes(`${className}::`))))
      texts.set(file, text);
  }
  // The ids of the virtual cockpit's areas may be in a header that only its own file includes.
  for (const [file, text] of [...texts]) if (text.includes(`${className}::${LOAD_VC}`)) visit(file);
  return texts;
}

export async function readCode(
  tree: SourceTree,
  vessel: Vessel,
  progress: (file: string, share: number) => void,
): Promise<Code> {
  const found = findPanelFile(tree, vessel);
  if (!found) {
    throw new ProjectError(
      `The source has no panels of the ${vessel.label}: no .cpp file defines ${vessel.className}::${LOAD_PANEL}. Give the folder of a NASSP checkout with its Orbitersdk folder.`,
    );
  }
  const { file, className } = found;
  const program = new Program(await cppParser());
  const texts = [...filesToRead(tree, file, className)];
  for (const [index, [path, text]] of texts.entries()) {
    progress(path, index / texts.length);
    program.add(path, text);
  }
  const loadPanel = program.routines(className, LOAD_PANEL).find(({ body }) => body);
  if (loadPanel) return { program, className, loadPanel };
  const line = program.unparsed.find((at) => at.file === file)?.line;
  program.free();
  throw new ProjectError(
    `${file}:${line ?? 1}: ${className}::${LOAD_PANEL} cannot be parsed. Look for a missing brace or a conflict marker.`,
  );
}

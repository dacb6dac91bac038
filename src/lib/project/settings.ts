import { parseDocument, type Table } from '$lib/formats/toml/document';
import { decodeToml, TomlError, unsuitable } from '$lib/formats/toml/errors';
import { valueOf } from '$lib/formats/toml/leaves';
import type { Position } from '$lib/formats/toml/syntax';
import { error, warning, type Target } from '$lib/model/checks/context';
import { faultOf } from '$lib/model/checks/values';
import type { FieldSpec } from '$lib/model/fields';
import { largerThan, MAX_FILE_BYTES } from '$lib/model/limits';
import { didYouMean, projectProblem, type Problem } from '$lib/model/problems';
import { asText, asTexts, type Value } from '$lib/model/value';
import { ACCEPT_KEY, readAcceptances, type PlacedAcceptance } from './acceptances';
import { LocatedError, tidyPath, type Folder } from './folder';
import { FORMAT_FIELD, refuseNewerFormat } from './format-version';

export const SETTINGS_FILE = 'panelwright.toml';

export const CHECKOUT_MARK = 'Config/ProjectApollo';

export const SETTINGS_FIELDS: readonly FieldSpec[] = [
  FORMAT_FIELD,
  {
    key: 'target',
    label: 'Target',
    help: 'With `standalone`, the simulator’s own demands do not apply.',
    type: 'choice',
    choices: ['nassp', 'standalone'],
    default: 'nassp',
  },
  { key: 'panel_root', label: 'Panel root', help: 'The folder of the panel files, inside the project.', type: 'text' },
  { key: 'texture_dirs', label: 'Texture folders', help: 'Searched in order. Uploads go to the first.', type: 'names' },
  {
    key: 'mesh_dirs',
    label: 'Mesh folders',
    help: 'Searched in order for a cockpit’s mesh. `Meshes` in a checkout, and `meshes` elsewhere.',
    type: 'names',
  },
  {
    key: 'mesh_texture_dirs',
    label: 'Mesh texture folders',
    help: 'Searched in order for the textures that a mesh names. `Textures` in a checkout, and `textures` elsewhere.',
    type: 'names',
  },
  {
    key: 'roots',
    label: 'Roots',
    help: 'The ids of the root revisions. Without it, they are discovered.',
    type: 'names',
  },
];

export interface Settings {
  readonly isCheckout: boolean;
  readonly target: Target;
  readonly panelRoot: string;
  readonly textureDirs: readonly string[];
  readonly meshDirs: readonly string[];
  readonly meshTextureDirs: readonly string[];
  readonly roots?: readonly string[];
  readonly rootsAt?: Position;
  readonly accepted: readonly PlacedAcceptance[];
  readonly warnings: readonly Problem[];
}

function readValues(root: Table): { values: Map<string, Value>; warnings: Problem[] } {
  const values = new Map<string, Value>();
  const warnings: Problem[] = [];
  for (const [key, entry] of root.entries) {
    const at = entry.at ?? { line: 1, column: 1 };
    if (key === ACCEPT_KEY) continue;
    const spec = SETTINGS_FIELDS.find((candidate) => candidate.key === key);
    if (!spec) {
      const message = `The key ${key} is unknown. ${didYouMean(
        key,
        SETTINGS_FIELDS.map((known) => known.key),
      )}`.trim();
      warnings.push(projectProblem(warning('unknown-key', message, 'Correct or remove the key.'), SETTINGS_FILE, at));
      continue;
    }
    const value = valueOf(entry);
    const fault = faultOf(spec, value);
    if (fault) throw unsuitable(key, value, fault, at);
    const outside = asTexts([value].flat()).find((path) => tidyPath(path) === undefined);
    if (outside !== undefined) {
      throw new TomlError(
        `${key} names "${outside}", which is outside the project.`,
        'Give a path below this folder.',
        at,
        'bad-value',
      );
    }
    values.set(key, value);
  }
  return { values, warnings };
}

function settingsText(folder: Folder): string {
  const stat = folder.stat(SETTINGS_FILE);
  if (stat && stat.size > MAX_FILE_BYTES)
    throw new TomlError(largerThan(MAX_FILE_BYTES), 'Shorten it.', { line: 1, column: 1 }, 'too-large');
  return stat ? decodeToml(folder.read(SETTINGS_FILE)) : '';
}

export function readSettings(folder: Folder): Settings {
  try {
    const { root } = parseDocument(settingsText(folder));
    refuseNewerFormat(root);
    const { values, warnings } = readValues(root);
    const paths = (key: string): string[] | undefined =>
      values.has(key) ? asTexts([values.get(key) ?? []].flat()).map((path) => tidyPath(path) ?? '') : undefined;
    const acceptances = readAcceptances(root);
    const faults = acceptances.flatMap((each) =>
      each instanceof TomlError
        ? projectProblem(warning(each.code, each.message, each.remedy), SETTINGS_FILE, each.at)
        : [],
    );
    const isCheckout = folder.isDirectory(CHECKOUT_MARK);
    return {
      isCheckout,
      target: asText(values.get('target')) === 'standalone' ? 'standalone' : 'nassp',
      panelRoot: paths('panel_root')?.[0] ?? (isCheckout ? `${CHECKOUT_MARK}/Panel` : ''),
      textureDirs: paths('texture_dirs') ?? [isCheckout ? 'Textures/ProjectApollo/Panel2D' : 'textures'],
      meshDirs: paths('mesh_dirs') ?? [isCheckout ? 'Meshes' : 'meshes'],
      meshTextureDirs: paths('mesh_texture_dirs') ?? [isCheckout ? 'Textures' : 'textures'],
      roots: paths('roots'),
      rootsAt: root.entries.get('roots')?.at,
      accepted: acceptances.filter((each): each is PlacedAcceptance => !(each instanceof TomlError)),
      warnings: [...warnings, ...faults],
    };
  } catch (fault) {
    if (!(fault instanceof TomlError)) throw fault;
    // Without its settings nobody can tell where the project's files are, so a fault in them stops everything.
    throw new LocatedError(projectProblem(error(fault.code, fault.message, fault.remedy), SETTINGS_FILE, fault.at));
  }
}

import { parseDocument } from '$lib/formats/toml/document';
import { TomlError } from '$lib/formats/toml/errors';
import { leavesOf } from '$lib/formats/toml/leaves';
import { describe, lookUp, type Address } from '$lib/model/address';
import type { FieldSpecs } from '$lib/model/catalog';
import { applyEdit, editable } from '$lib/model/edits/rebind';
import { savedFlightsWarning } from '$lib/model/edits/rename';
import { setFields } from '$lib/model/edits/set';
import { DEFINITION_TYPES, type DefinitionType } from '$lib/model/ids';
import { splitKey } from '$lib/model/keys';
import { didYouMean } from '$lib/model/problems';
import type { Value } from '$lib/model/value';
import { DERIVED } from '$lib/project/derived-keys';
import { planExport } from '$lib/project/export';
import { PLACEMENT_ARRAYS } from '$lib/project/load-root';
import { numberRules } from '$lib/formats/toml/rules';
import { Command } from 'commander';
import {
  DIR_HELP,
  findReadableRevision,
  formatOption,
  openToWrite,
  UsageError,
  withExamples,
  type Format,
} from './common';
import { printable } from './report';
import { reportExport, writeInPlace } from './write-out';

interface Options extends Partial<Record<DefinitionType | 'panel' | 'object' | 'nth', string>> {
  readonly revision: string;
  readonly unset?: string[];
  readonly format: Format;
}

function addressOf(options: Options): Address {
  const [type, ...more] = (['panel', ...DEFINITION_TYPES] as const).filter((key) => options[key] !== undefined);
  if (!type || more.length > 0 || (options.object !== undefined && type !== 'panel')) {
    throw new UsageError(
      'Give --panel, --panel with --object, or one of --control, --template, --system, --font, --cockpit and --hotspot.',
    );
  }
  const nth = Number(options.nth ?? 1);
  if (!Number.isInteger(nth) || nth < 1) throw new UsageError('--nth takes a whole number from 1.');
  return options.object === undefined
    ? { type, name: options[type] ?? '', nth }
    : { type: 'object', panel: options.panel, name: options.object, nth };
}

function parseAssignment(assignment: string, specs: FieldSpecs): Map<string, Value> {
  const [, key = '', value] = /^([^=]+)=([^]*)$/.exec(assignment) ?? [];
  if (value === undefined) throw new UsageError(`"${assignment}" is not KEY=VALUE.`);
  try {
    return leavesOf(parseDocument(assignment).root, numberRules(specs));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // With these, the parser knows the slip. Any other value has most likely lost its quotes to the shell.
    if (/^(true|false|[-+]?\d+,\d+|[“„‘].*)$/i.test(value.trim()) || error.code === 'too-large')
      throw new UsageError(`${assignment} is not TOML. ${error.message} ${error.remedy}`);
    throw new UsageError(
      `${assignment} is not TOML. A text needs quotes that the shell leaves in place, as in "${key}='${value}'".`,
    );
  }
}

function set(dir: string, assignments: string[], options: Options): void {
  const address = addressOf(options);
  const project = openToWrite(dir);
  const revision = findReadableRevision(project, options.revision);
  const model = project.snapshot.model.copy();
  const view = model.resolve(revision.id);
  const id = lookUp(view, address);
  if (!id) {
    const panel = view.find('panel', address.panel ?? '');
    const missing: Address = address.panel !== undefined && !panel ? { type: 'panel', name: address.panel } : address;
    const others = (panel ? view.objectsOf(panel) : view.all(missing.type)).map(({ name }) => name);
    throw new UsageError(`${revision.name} has no ${describe(missing)}. ${didYouMean(missing.name, others)}`.trim());
  }

  const specs = model.catalog.possibleFields(address.type);
  const values = new Map<string, Value | undefined>(options.unset?.map((key) => [key, undefined]));
  for (const assignment of assignments)
    for (const [key, value] of parseAssignment(assignment, specs)) values.set(key, value);
  if (values.size === 0) throw new UsageError('Give at least one KEY=VALUE or --unset KEY.');
  for (const key of values.keys()) {
    const isStructure = [DERIVED, ...PLACEMENT_ARRAYS].includes(splitKey(key)[0] ?? '') || key.startsWith('$');
    if (isStructure) throw new UsageError(`${key} is not a field, so it cannot be set.`);
    const isKnown = specs.has(key) || key === 'panel' || view.entity(id)?.fields.has(key);
    if (!isKnown) console.error(`Warning: ${key} is an unknown key. ${didYouMean(key, specs.keys())}`.trim());
  }

  const before = view.entity(id);
  applyEdit(editable(model), setFields(model, revision.id, [id], values));
  const plan = planExport(project, model);
  const warning = before && savedFlightsWarning(before, model.resolve(revision.id).entity(id));
  if (warning && project.settings.target === 'nassp' && plan.refusals.length === 0)
    console.error(`Warning: ${printable(warning)} Set saved_name to keep it.`);
  reportExport(dir, dir, plan, writeInPlace(plan), options.format);
}

export const setCommand = withExamples(
  new Command('set')
    .description('Make one edit as the editor would, and export it.')
    .argument('<dir>', DIR_HELP)
    .argument('[KEY=VALUE...]', 'the fields to set; values are TOML')
    .requiredOption('--revision <id>', 'the revision that the edit goes into')
    .option('--panel <name>', 'the panel to edit, or that the object is on')
    .option('--object <name>', 'the object or area to edit')
    .option('--control <name>', 'the control to edit')
    .option('--template <name>', 'the template to edit')
    .option('--system <name>', 'the system to edit')
    .option('--font <name>', 'the font to edit')
    .option('--cockpit <name>', 'the 3D cockpit to edit')
    .option('--hotspot <name>', 'the 3D click area to edit')
    .option('--nth <number>', 'which of several with the same name')
    .option('--unset <key>', 'take a field away; may be repeated', (key, keys: string[] = []) => [...keys, key])
    .addOption(formatOption('text', 'json'))
    .action(set),
  'set . --revision LM/LM10 --panel LeftPanel --object EDStage pos2d.x=870',
  `set . --revision LM/LM5 --control EngineArmSwitch "default='UP'"`,
  'set . --revision LM/LM5 --panel LeftZoom --unset fov_override',
);

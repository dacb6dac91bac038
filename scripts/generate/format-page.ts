import { CASE_KEYS, STEP_KEYS } from '$lib/formats/toml/case-file';
import type { CaseKey } from '$lib/formats/toml/case-keys';
import { DRIVE_KEYS } from '$lib/formats/toml/drives';
import { OUTCOMES, START_KEYS } from '$lib/model/case';
import type { Catalog, Kind } from '$lib/model/catalog';
import { ENTITY_FIELDS } from '$lib/model/entity-fields';
import type { EntityType } from '$lib/model/ids';
import { UNIT_SYMBOLS } from '$lib/model/units';
import { showValue } from '$lib/model/value';
import { ACCEPT_FIELDS } from '$lib/project/acceptances';
import { FORMAT_FIELD } from '$lib/project/format-version';
import { SETTINGS_FIELDS, SETTINGS_FILE } from '$lib/project/settings';
import type { SystemKind } from '$lib/runtime/system-kind';
import { code, markdownTable } from './markdown';
import {
  ADDRESS_KEYS,
  DERIVED_KEY,
  ENTRY_HELP,
  EXTENDS_KEY,
  FILE_KEYS,
  MOVE_KEY,
  SET_HELP,
  TABLE_HELP,
  UNSET_KEY,
  withKinds,
  withoutName,
  type Key,
} from './structure';

type Listed = Omit<Key, 'type'> & Pick<CaseKey, 'type'>;

const TYPES: Record<Listed['type'], string> = {
  any: 'text, number or boolean',
  text: 'text',
  integer: 'integer',
  number: 'number',
  flag: 'boolean',
  choice: 'text',
  color: '`"#rrggbb"`',
  texture: 'file name',
  names: 'list of texts',
  numbers: 'list of numbers',
  vector: 'three numbers or formulas',
  pairs: 'list of pairs of numbers',
  frames: 'list of `[x, y]`',
  position: 'position name',
  kind: 'text',
  reference: 'name',
  expression: '[binding](#bindings)',
};

const REQUIRED = { always: 'required', nassp: 'required by the simulator' };

const BINDINGS =
  'A binding is an expression in a text, such as `"MainBus.volts > 20 && Power == \'ON\'"`. It reads the signals that each ' +
  'kind lists, and has numbers, quoted texts, `true`, `false`, brackets and the operators `! + - * / % < <= > >= == != && || ?:`. ' +
  "Its functions are `min`, `max`, `abs`, `round`, `clamp(x, low, high)` and `convert(x, 'psi')`. " +
  'A name that is no identifier goes between backticks. An indicator whose binding cannot be evaluated is crossed out in preview.';

const TAPLO = `\`\`\`toml
[[rule]]
include = ["**/*.toml"]
exclude = ["**/*.rev.toml", "**/*.test.toml", "**/*.missions.toml", "**/panelwright.toml", "**/*taplo.toml"]
schema.path = "schemas/panel.schema.json"

[[rule]]
include = ["**/*.rev.toml"]
schema.path = "schemas/revision.schema.json"

[[rule]]
include = ["**/*.test.toml"]
schema.path = "schemas/case.schema.json"

[[rule]]
include = ["**/*.missions.toml"]
schema.path = "schemas/missions.schema.json"

[[rule]]
include = ["**/panelwright.toml"]
schema.path = "schemas/settings.schema.json"
\`\`\``;

function typeOf({ type, choices, min, max, unit, strict }: Listed): string {
  if (choices) return (type === 'names' ? 'list of ' : '') + choices.map(code).join(', ');
  if (type === 'color') return TYPES.color + (strict ? '' : ' or a CSS name');
  const range = min === undefined || min === max ? '' : max === undefined ? `from ${min}` : `${min} to ${max}`;
  return [TYPES[type], range, unit, strict && 'never `30.0`'].filter(Boolean).join(', ');
}

function keyTable(keys: readonly Listed[], stressed: readonly (Listed | undefined)[] = []): string {
  return markdownTable(
    ['Key', 'Value', 'Default', 'Meaning'],
    keys.map((spec) => [
      stressed.includes(spec)
        ? `**${code(spec.key)}**`
        : code(spec.key.replace('*', 'NAME')) + (spec.simulator ? ' †' : ''),
      typeOf(spec),
      spec.required ? REQUIRED[spec.required] : spec.default === undefined ? '' : code(showValue(spec.default)),
      spec.help,
    ]),
  );
}

function kindSection({ name, label, help, fields, placementFields = [], signals, isWidget }: Kind): string[] {
  const signalRows = Object.entries(signals).map(([member, { type, unit, unitKey, help: meaning }]) => [
    code(member ? `NAME.${member}` : 'NAME'),
    [type === 'flag' ? 'boolean' : type, unit ?? (unitKey && `in its ${code(unitKey)}`)].filter(Boolean).join(', '),
    meaning,
  ]);
  return [
    `### ${label}: ${code(name)}`,
    isWidget ? `${help} It needs no control: \`kind\` and all of these keys can stand on the placement.` : help,
    ...(fields.length > 0 ? [keyTable(fields)] : []),
    ...(placementFields.length > 0 ? ['On each placement:', keyTable(placementFields)] : []),
    ...(signalRows.length > 0 ? [markdownTable(['Signal', 'Value', 'Meaning'], signalRows)] : []),
  ];
}

function systemSection(kind: SystemKind): string[] {
  const rows = Object.entries(kind.failures ?? {}).map(([name, effect]) => [code(name), effect]);
  return [...kindSection(kind), ...(rows.length > 0 ? [markdownTable(['Failure', 'Effect'], rows)] : [])];
}

export function formatPage(catalog: Catalog<Kind, SystemKind>): string[] {
  const keysOf = (type: EntityType): Key[] => withKinds(catalog, type, ENTITY_FIELDS[type]);
  return [
    '# File format',
    'Files are UTF-8 TOML 1.0. The simulator reads the keys marked †, and ignores the rest. Unknown keys are kept, with ' +
      'a warning. Paths are relative to the panel root, and match in any letter case. [Problems](problems.md) lists what `check` reports.',
    '## Root revisions',
    'A file with `[[panels]]` or `include` that no other file includes is a root. Its id is its path without `.toml`.',
    keyTable([FORMAT_FIELD, ...FILE_KEYS, ...ENTITY_FIELDS.revision]),
    '## Panels',
    `\`[[panels]]\`: ${TABLE_HELP.panels}`,
    keyTable([...keysOf('panel'), DERIVED_KEY]),
    '## Objects and areas',
    `- \`[[panels.objects]]\`: ${TABLE_HELP.objects}\n- \`[[panels.areas]]\`: ${TABLE_HELP.areas} It needs a size.`,
    'They draw in order of `z`, objects before areas, then file order. The last drawn takes a click.',
    keyTable([...keysOf('object'), DERIVED_KEY]),
    '## Controls',
    `\`[controls.NAME]\`: ${TABLE_HELP.control}`,
    keyTable(withoutName(keysOf('control'))),
    ...[...catalog.controls.values()].flatMap(kindSection),
    '## Systems',
    `\`[systems.NAME]\`: ${TABLE_HELP.system}`,
    keyTable(withoutName(keysOf('system'))),
    ...[...catalog.systems.values()].flatMap(systemSection),
    '## Fonts',
    `\`[fonts.NAME]\`: ${TABLE_HELP.font} [Controls and displays](reference/controls.md#fonts) has examples.`,
    keyTable(withoutName(keysOf('font'))),
    '## Cockpits',
    `\`[cockpits.NAME]\`: ${TABLE_HELP.cockpit}`,
    keyTable(withoutName(keysOf('cockpit'))),
    `\`[hotspots.NAME]\`: ${TABLE_HELP.hotspot}`,
    keyTable(withoutName(keysOf('hotspot'))),
    '## Bindings',
    BINDINGS,
    `These [units](reference/systems.md#units) are converted, in any letter case: ${UNIT_SYMBOLS.map(code).join(', ')}.`,
    '## Cases',
    'A `*.test.toml` file below the panel root is one [case](reference/systems.md#cases).',
    keyTable([FORMAT_FIELD, ...CASE_KEYS]),
    'Each `[[step]]` has one of these keys in bold, and may have those that follow it.',
    keyTable(
      STEP_KEYS.flat(),
      STEP_KEYS.map(([verb]) => verb),
    ),
    'Each `[[drive]]` of a [terrain case](reference/mechanics.md#terrain-cases) takes from `[defaults]` what it lacks of these. ' +
      `It may also have any key of a [terrain](#terrain-terrain) under \`terrain\`, and under \`start\` a base’s ${START_KEYS.map(code).join(', ')}.`,
    keyTable(DRIVE_KEYS),
    markdownTable(
      ['Outcome', 'Meaning'],
      Object.entries(OUTCOMES).map(([outcome, help]) => [code(outcome), help]),
    ),
    '## Templates',
    `\`[templates.NAME]\`: ${TABLE_HELP.template} Revisions resolve first, then the template fills in, then the kind’s defaults.`,
    '## Derived revisions',
    'A `.rev.toml` file holds only what differs from its parents. Export builds it in full under the same name with `.toml`.',
    keyTable([FORMAT_FIELD, EXTENDS_KEY, ...ENTITY_FIELDS.revision]),
    markdownTable(
      ['Entry', 'Meaning'],
      Object.entries(ENTRY_HELP).map(([key, help]) => [code(`[[${key}]]`), help]),
    ),
    `Each entry has one address. A \`change\` or \`add\` also has keys under \`set\`: ${SET_HELP}`,
    keyTable([...ADDRESS_KEYS, { ...MOVE_KEY, key: `set.${MOVE_KEY.key}` }, UNSET_KEY]),
    'Export also writes an [index of missions](reference/simulator.md#the-index-of-missions) beside their root.',
    '## Settings',
    `An optional ${code(SETTINGS_FILE)} in the project’s folder. A checkout has its panel root in \`Config/ProjectApollo/Panel/\` ` +
      'and its textures in `Textures/ProjectApollo/Panel2D/`. Any other folder is its own panel root, with textures in `textures/`.',
    keyTable(SETTINGS_FIELDS),
    'Each `[[accept]]` silences the warnings with one code about one thing, in every revision. Errors cannot be accepted.',
    keyTable(ACCEPT_FIELDS),
    '## Schemas for a text editor',
    'Copy `schemas/` into the project, and put this beside it as `taplo.toml`. Then `taplo lint` checks every file.',
    TAPLO,
    'For one file, begin it with `#:schema ../schemas/panel.schema.json`, a path from that file.',
    'A schema sees one file at a time, so links, textures and the keys that only the simulator requires are left to ' +
      '`panelwright check`. Unlike `check`, a schema treats an unknown key as an error.',
  ];
}

import * as limits from '$lib/model/limits';
import * as server from '$lib/server/limits';
import { markdownTable } from './markdown';

const { inFigures, inMegabytes } = limits;

function rate({ perSecond, burst }: server.Rate, show: (amount: number) => string): string {
  return `${show(perSecond)} a second, after a burst of ${show(burst)}`;
}

export function limitsPage(): string[] {
  const table = (...rows: string[][]): string => markdownTable(['What', 'At most'], rows);
  const withOutcome = (...rows: string[][]): string => markdownTable(['What', 'At most', 'Past it'], rows);
  return [
    '# Limits',
    'The largest real cockpit has 869 controls. Past a limit, the refusal names it. It comes before the input is ' +
      'parsed or decoded, and works in a heap of 512 MB.',

    '## One TOML file',
    'Past one of these, the file has a `too-large` error, and the rest of the project opens.',
    table(
      ['Size', inMegabytes(limits.MAX_FILE_BYTES)],
      ['Lines', inFigures(limits.MAX_FILE_LINES)],
      ['Nesting of lists, inline tables, dotted keys or brackets', `${limits.MAX_NESTING} deep`],
      ['One key or text', `${inFigures(limits.MAX_TEXT_LENGTH)} characters`],
      ['One list or inline table', `${inFigures(limits.MAX_LIST_ITEMS)} items`],
      ['One expression', `${inFigures(limits.MAX_EXPRESSION_LENGTH)} characters`],
      ['A panel’s side', `${inFigures(limits.MAX_PANEL_SIDE_PX)} px`],
    ),

    '## A project',
    'Past one of these, nothing is loaded, and a command exits with 2. With `--format json`, all but the last give a ' +
      '`too-large` problem. Files that export generates count only for the last.',
    table(
      ['Objects and areas of all roots, with the `[[add]]` entries of all revisions', inFigures(limits.MAX_OBJECTS)],
      ['Revisions', inFigures(limits.MAX_REVISIONS)],
      ['Keys and values; `pos2d.x = 5` is three', inFigures(limits.MAX_KEYS_AND_VALUES)],
      ['TOML in all', inMegabytes(limits.MAX_PROJECT_BYTES)],
      ['Files of any kind below the panel root, or below a texture folder', inFigures(limits.MAX_LISTED_FILES)],
    ),
    'A project with more than about a million keys and values needs more than 512 MB, and so does a single ' +
      'list that holds a third of a million. `NODE_OPTIONS=--max-old-space-size=4096` gives Node more.',

    '## A texture',
    'Past one of these, whatever uses the texture has a `too-large` problem. Its header is checked against the ' +
      'file’s length before any pixel is decoded, and a PNG that unpacks to far more than its size is refused.',
    table(
      ['Size', inMegabytes(limits.MAX_TEXTURE_BYTES)],
      ['A side', `${inFigures(limits.MAX_TEXTURE_SIDE_PX)} px`],
      ['Pixels of a JPEG', inFigures(limits.MAX_JPEG_PIXELS)],
    ),

    '## Other files and archives',
    table(
      [
        'A CSV file, or cells that are pasted',
        `${inMegabytes(limits.MAX_SHEET_BYTES)} in ${inFigures(limits.MAX_SHEET_ROWS)} rows`,
      ],
      ['A scenario', inMegabytes(limits.MAX_SCENARIO_BYTES)],
      ['A mesh', inMegabytes(limits.MAX_MESH_BYTES)],
      [
        'Moving bodies, and shapes of their hulls, in a revision',
        `${limits.MAX_BODIES} and ${inFigures(limits.MAX_SHAPES)}`,
      ],
      ['Rocks, and obstacles, of a terrain', `${inFigures(limits.MAX_ROCKS)} and ${limits.MAX_OBSTACLES}`],
      ['A C++ or mission file of an import', inMegabytes(limits.MAX_SOURCE_BYTES)],
      ['A download of unsaved work, packed and unpacked', inMegabytes(limits.MAX_WORK_BYTES)],
      ['A zip that export makes', `${inMegabytes(limits.MAX_ZIP.bytes)} in ${inFigures(limits.MAX_ZIP.files)} files`],
    ),
    'No zip is ever read. A [backup](hosting.md#backups) is not packed, and is copied page by page, so it has no limit.',

    '## A server',
    withOutcome(
      ['One edit, or all of a time offline', inMegabytes(server.MAX_MESSAGE_BYTES.sync), '"Not saved"'],
      ['Messages on one socket', rate(server.MESSAGE_RATE, inFigures), 'It is closed, and the editor rejoins'],
      ['Bytes on a document’s socket', rate(server.BYTE_RATE, inMegabytes), 'The same'],
      ['One person’s cursor and selection', inMegabytes(server.MAX_PRESENCE_BYTES), 'The others do not see it'],
      ['Sockets of one invitation, by server', inFigures(server.MAX_SOCKETS_PER_INVITATION), 'Further ones are closed'],
      ['Requests of one invitation', rate(server.REQUEST_RATE, inFigures), '429'],
      ['An upload', 'A texture’s size', '413'],
      ['Any other request', inMegabytes(server.MAX_JSON_BYTES), '413'],
    ),
    'An update that is malformed closes its own socket, and is neither stored nor passed on. Requests without an ' +
      'invitation are not counted, so limit those at the proxy.',
  ];
}

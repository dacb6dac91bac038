import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '$lib/catalog';
import { describeNote } from '$lib/import/notes';
import { VESSEL_IDS, type VesselId } from '$lib/import/vessels';
import type { Progress } from '$lib/import/import';
import { isError } from '$lib/model/problems';
import { counted, printable } from '$lib/model/words';
import { Command, Option } from 'commander';
import { EXIT, formatOption, printJson, recovered, withExamples, type Format } from './common';
import { asText, tally } from './report';

interface Options {
  readonly vessel: VesselId;
  readonly out: string;
  readonly format: Format;
}

/** On standard error: one line that is rewritten on a terminal, and elsewhere a line for each twentieth. */
function showProgress(): Progress {
  let shown = -1;
  return (step, share) => {
    const percent = Math.floor(share * 100);
    const line = `${String(percent).padStart(3)}% ${printable(step)}`;
    if (process.stderr.isTTY)
      process.stderr.write(`\r\x1b[K${share < 1 ? line.slice(0, process.stderr.columns - 1) : ''}`);
    else if (shown < 0 || percent >= shown + 5) console.error(line);
    else return;
    shown = percent;
  };
}

async function importPanels(source: string, { vessel, out, format }: Options): Promise<void> {
  // The parser is loaded only here, so that the other commands start as quickly as without it.
  const { importCockpit } = await import('$lib/import/import');
  if (existsSync(out)) recovered(out);
  const imported = await importCockpit({ source, vessel, out, catalog, progress: showProgress() });
  const { root, panels, controls, hotspots, revisions, written, removed, notes, problems, report } = imported;
  process.exitCode = problems.some(isError) ? EXIT.problems : EXIT.fine;
  if (format === 'json') return printJson(imported);

  for (const note of notes) console.log(describeNote(note));
  for (const problem of problems.filter(isError)) console.error(asText(out, problem));
  const changes =
    written.length + removed.length === 0 ? 'Everything is up to date.' : `Wrote ${counted(written.length, 'file')}.`;
  const counts = [
    counted(panels, 'panel'),
    counted(controls, 'control'),
    ...(hotspots > 0 ? [counted(hotspots, 'hotspot')] : []),
    counted(revisions.length, 'revision'),
  ];
  console.log(`Imported ${root}: ${counts.join(', ')}; ${tally(problems)}. ${changes}`);
  for (const path of removed) console.log(`Removed ${printable(join(out, path))}`);
  console.log(`The report, with ${counted(notes.length, 'note')}, is in ${join(out, report)}`);
}

export const importCommand = withExamples(
  new Command('import')
    .description('Make a project of the panels in NASSP’s C++, or merge what has changed there since.')
    .argument('<src>', 'a NASSP checkout with its source')
    .addOption(
      new Option('--vessel <vessel>', 'the lunar or the command module').choices(VESSEL_IDS).makeOptionMandatory(),
    )
    .requiredOption('--out <dir>', 'the project to write, which may be the checkout itself')
    .addOption(formatOption('text', 'json'))
    .action(importPanels),
  'import C:\\Orbiter --vessel lm --out C:\\Orbiter',
  'import NASSP --vessel csm --out panels --format json',
);

// The ways in which NASSP has changed since the commit that the other tests imitate.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/cli';
import { CODE, layOutNassp, rewrite } from '../support/nassp';
import { entries, paste, pasteFor } from './pasting';
import { cockpitIn, PANEL_ROOT, runImport } from './support';

const BY_LINE = `char line[256], buffer[256];
		while (hFile.getline(line, sizeof line)) {
			if (!_strnicmp(line, "Name=", 5)) {
				strName.assign(line + 5);
			}
			else if (!_strnicmp(line, "Rover=", 6)) {
				strncpy(buffer, line + 6, 255);
				bRover = !_strnicmp(buffer, "TRUE", 4);
			}
			else if (!_strnicmp(line, "BayVersion=", 11)) sscanf(line + 11, "%d", &iBayVersion);
		}`;

test('mission files that are read line by line give their revisions, and take a pasted one', async () => {
  const [folder, out] = [layOutNassp(tempFolder()), tempFolder()];
  rewrite(join(folder, CODE, 'src_aux/Mission.cpp'), /oapiReadItem_bool[^]*oapiCloseFile\(hFile\);/, BY_LINE);
  expect((await runImport(folder, folder)).revisions).toContain('LM/Rover');
  expect((await runImport(folder, folder, 'csm')).revisions).toContain('CSM/BayVersion2');
  appendFileSync(
    join(folder, PANEL_ROOT, 'LM/Apollo17.rev.toml'),
    entries(['change', 'TrimSwitch', { default: 'UP' }]),
  );
  paste(folder, pasteFor(folder, 'LM/Apollo17').snippets);
  await runImport(folder, out);
  const trim = (mission: string) => cockpitIn(out, `LM/${mission}`).controls.TrimSwitch?.default;
  expect(['Apollo15', 'Apollo17'].map(trim)).toEqual(['CENTER', 'UP']);
});

test('a thumbwheel that is built on the continuous knob becomes one, and 3D areas stay out of the panels', async () => {
  const folder = layOutNassp(tempFolder());
  const code = (file: string) => join(folder, CODE, file);
  appendFileSync(
    code('src_sys/toggleswitch.h'),
    'class ContinuousThumbwheelSwitch : public ContinuousSwitch { int maxState; public: ContinuousThumbwheelSwitch() { maxState = 5; } };\n',
  );
  rewrite(code('src_lm/LEM.h'), 'ThumbwheelSwitch VolumeWheel', 'ContinuousThumbwheelSwitch VolumeWheel');
  rewrite(code('src_lm/lempanel.cpp'), '"VolumeWheel", 2, 4', '"VolumeWheel", 2.0, 1.0, 9.0');
  appendFileSync(
    code('src_lm/lempanel.cpp'),
    'void LEM::RegisterActiveAreas() { for (int i = 0; i < 4; i++) oapiVCRegisterArea(AID_VC + i, 0, 3); }\n',
  );
  expect(await runImport(folder, folder)).toMatchObject({ problems: [], controls: 18 });
  const { controls, on } = cockpitIn(folder);
  expect(controls.VolumeWheel).toMatchObject({ kind: 'knob', min: 1, max: 9, default_value: 2 });
  expect(on.MainPanel?.VolumeWheel?.frames).toHaveLength(5);
  expect(Object.keys(on.MainPanel ?? {}).filter((name) => name.includes('VC'))).toEqual([]);
});

import { catalog } from '$lib/catalog';
import { blankDds } from '$lib/formats/image/blank-dds';
import type { Problem } from '$lib/model/problems';
import { readCases } from '$lib/project/cases';
import { checkProject } from '$lib/project/check';
import { LocatedError } from '$lib/project/folder';
import { openProject } from '$lib/project/project';
import { MemoryFolder } from '../support/memory-project';

export type Files = Record<string, string | Uint8Array>;

/** A file of each sort. Each has an accent, a text and a number. */
export const TEXTS = {
  'panelwright.toml': '# Für den Prüfstand\nformat = 1\ntarget = "standalone"\ntexture_dirs = ["my art"]\n',
  'Root.toml': `include = ["Mö dule/main.toml"]
definitions = ["Mö dule/defs.toml"]

[[panels]]
name = "Übersicht"
width = 256
height = 128
color = "#202020"
neighbor.right = "Main"
`,
  'Mö dule/main.toml': `[[panels]]
name = "Main"
width = 256
height = 128
color = "#202020"
neighbor.left = "Übersicht"

[[panels.objects]]
name = "Größe"
pos2d.x = 10
pos2d.y = 20
width = 16
texture = "sub/Switch.dds"
frames = [[0, 0], [16, 0]]

[[panels.areas]]
name = "Lamp"
pos2d = { x = 100, y = 20 }
width = 10
height = 10

[[panels.areas]]
name = "Dial"
pos2d = { x = 150, y = 20 }
width = 60
height = 60
`,
  'Mö dule/defs.toml': `[controls."Größe"]
kind = "toggle"
positions = ["OFF", "ON"]
default = "OFF"

[controls.Lamp]
kind = "lamp"
bind.lit = "Größe == 'ON'"

[controls.Dial]
kind = "gauge"
max = 30
`,
  'Late.rev.toml': `extends = "Root"

[[change]]
panel = "Main"
object = "Größe"
set.pos2d.x = 30
`,
  'lamp.test.toml': `name = "Lights"

[[step]]
set = "Größe"
to = "ON"

[[step]]
expect = "Lamp.lit"
within_s = 2
`,
};

export const TEXTURE = 'my art/sub/Switch.dds';
export const FILES: Files = { ...TEXTS, [TEXTURE]: blankDds(32, 16, '#ff0000') };

export type Told = Pick<Problem, 'code' | 'file' | 'line' | 'column' | 'message' | 'remedy'>;

/** All that `check` and `test` would find in reading the files. */
export function problemsIn(files: Files): Told[] {
  try {
    const project = openProject(new MemoryFolder(files), catalog);
    const cases = readCases(project).flatMap((each) => {
      if (!('fault' in each)) return [];
      const { code, message, remedy, at } = each.fault;
      return { code, message, remedy, file: each.path, ...at };
    });
    return [...checkProject(project).map(({ problem }) => problem), ...cases];
  } catch (error) {
    if (error instanceof LocatedError) return [error.problem];
    throw error;
  }
}

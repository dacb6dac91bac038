// Where in the C++ each thing came from. An import records it, so that a designer's changes can be said in the same terms.
import * as v from 'valibot';

const WRITTEN = v.object({
  file: v.string(),
  line: v.number(),
  /** Its function, such as `LEM::SetSwitches`. */
  within: v.string(),
  /** All before the bracket. */
  callee: v.string(),
  args: v.array(v.string()),
  /** Under a condition or in a loop: in a block, or alone without braces. */
  setting: v.optional(v.picklist(['block', 'alone'])),
});

const AREA = v.object({
  id: v.string(),
  panel: v.string(),
  /** Left, top, width and height. */
  rect: v.tuple([v.number(), v.number(), v.number(), v.number()]),
  flags: v.object({ redraw: v.number(), mouse: v.number(), map: v.number() }),
  /** The row that more controls can join. One that only some missions or states have is none such. */
  row: v.optional(v.string()),
  /** Lacking, here and below, where no one statement of the vessel's stands for this thing alone. */
  written: v.optional(WRITTEN),
});

const CONTROL = v.object({
  member: v.string(),
  row: v.optional(v.string()),
  register: v.optional(WRITTEN),
  init: v.optional(WRITTEN),
  guard: v.optional(WRITTEN),
});

const ROUTINE = v.object({ file: v.string(), parameters: v.array(v.string()) });

export const ORIGINS = v.object({
  className: v.string(),
  header: v.string(),
  /** The vessel's methods that code is pasted into. */
  routines: v.record(v.string(), ROUTINE),
  /** What holds while a panel is being loaded. */
  panelTests: v.record(v.string(), v.string()),
  areas: v.array(AREA),
  controls: v.record(v.string(), CONTROL),
  sheets: v.array(v.object({ texture: v.string(), key: v.optional(v.string()), surface: v.string() })),
  /** By a control's size, such as `34x29`. */
  borders: v.record(v.string(), v.string()),
  ids: v.object({ file: v.string(), nextArea: v.number(), nextBitmap: v.number() }),
  script: v.string(),
  mission: v.object({
    member: v.string(),
    header: v.string(),
    file: v.string(),
    /** Where the files are read line by line, as later versions do: the first test of a line, and its variable. */
    byLine: v.optional(v.object({ test: v.string(), line: v.string() })),
  }),
  /** The names that the source has already, which a new one could clash with. */
  taken: v.array(v.string()),
});

export type Written = v.InferOutput<typeof WRITTEN>;
export type AreaOrigin = v.InferOutput<typeof AREA>;
export type ControlOrigin = v.InferOutput<typeof CONTROL>;
export type Origins = v.InferOutput<typeof ORIGINS>;

export const LOAD_PANEL = 'clbkLoadPanel';
export const LOAD_VC = 'clbkLoadVC';
export const REDRAW = 'clbkPanelRedrawEvent';
/** It runs once the mission is known, and before a saved flight's switches are read. */
export const FOR_MISSION = 'CreateMissionSpecificSystems';
export const PASTED_INTO = [LOAD_PANEL, REDRAW, FOR_MISSION, 'InitPanel', 'InitSwitches', 'SetSwitches'] as const;
export type PastedInto = (typeof PASTED_INTO)[number];

/** A revision that is pasted into the source hangs on a mission setting of its name with this ending. */
export const PASTED_ENDING = 'Panels';

/** NASSP as it usually is, for a project that no import made. */
export function usualOrigins({ className, folder, header, panelFile, ids, script }: Layout): Origins {
  const code = 'Orbitersdk/samples/ProjectApollo';
  const path = (file: string): string => `${code}/${folder}/${file}`;
  const parameters = ['id', 'event', 'surf'];
  return {
    className,
    header: path(header),
    routines: Object.fromEntries(PASTED_INTO.map((name) => [name, { file: path(panelFile), parameters }])),
    panelTests: {},
    areas: [],
    controls: {},
    sheets: [],
    borders: {},
    // Far above NASSP's own.
    ids: { file: path(ids), nextArea: 9000, nextBitmap: 9000 },
    script: path(script),
    mission: { member: 'pMission', header: `${code}/src_aux/Mission.h`, file: `${code}/src_aux/Mission.cpp` },
    taken: [],
  };
}

export interface Layout {
  readonly className: string;
  readonly folder: string;
  readonly header: string;
  readonly panelFile: string;
  readonly ids: string;
  readonly script: string;
}

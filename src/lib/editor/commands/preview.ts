import { stepsIn } from '$lib/runtime/clock';
import { SPEEDS } from '$lib/runtime/transport';
import { remediesFor } from '../bench/tampering';
import type { Bench, Command } from './command';

/** A live run follows the real world, which cannot be paused or rewound. */
export const isSimulating = ({ editor, preview }: Bench): boolean =>
  editor.mode === 'preview' && !preview.live.timeline.run.isLive;

const SHARED = { group: 'Preview', enabled: isSimulating } as const;

function speed(label: string, key: string, by: 1 | -1): Command {
  const next = ({ preview }: Bench): number | undefined =>
    SPEEDS[SPEEDS.findIndex((each) => each === preview.live.speed) + by];
  return {
    ...SHARED,
    label,
    keys: [key],
    enabled: (bench) => isSimulating(bench) && next(bench) !== undefined,
    run: (bench) => bench.preview.order({ type: 'speed', speed: next(bench) ?? 1 }),
  };
}

export const PREVIEW_COMMANDS = {
  bench: {
    label: 'Bench',
    group: 'Preview',
    keys: ['B'],
    isOn: ({ editor }) => editor.drawer === 'bench',
    run({ editor }) {
      editor.drawer = editor.drawer === 'bench' && editor.mode === 'preview' ? undefined : 'bench';
      if (editor.drawer) editor.mode = 'preview';
    },
  },
  pause: {
    ...SHARED,
    label: 'Pause',
    keys: ['K'],
    isOn: ({ preview }) => preview.live.isPaused,
    run: ({ preview }) => preview.order({ type: preview.transport.isPaused ? 'play' : 'pause' }),
  },
  step: { ...SHARED, label: 'One step on', keys: ['.'], run: ({ preview }) => preview.order({ type: 'step' }) },
  rewind: {
    ...SHARED,
    label: 'One second back',
    keys: [','],
    run: ({ preview }) => preview.order({ type: 'seek', step: Math.max(0, preview.run.steps - stepsIn(1)) }),
  },
  faster: speed('Faster', '>', 1),
  slower: speed('Slower', '<', -1),
  reset: { ...SHARED, label: 'Reset', run: ({ preview }) => preview.order({ type: 'reset' }) },
  mend: {
    ...SHARED,
    label: 'End all forcing and failures',
    enabled: (bench) => isSimulating(bench) && remediesFor(bench.preview.run).length > 0,
    run: ({ preview }) => remediesFor(preview.run).forEach((order) => preview.order(order)),
  },
  scenario: {
    ...SHARED,
    label: 'Load or save a flight’s switches…',
    run: ({ editor }) => editor.open('ScenarioDialog'),
  },
  record: { ...SHARED, label: 'Save as a case…', edits: true, run: ({ editor }) => editor.open('CaseDialog') },
} satisfies Record<string, Command>;

import { CALIBRATION } from '$lib/kinds/meters/calibration';
import { trackOf } from '$lib/kinds/meters/track';
import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import { asText } from '$lib/model/value';
import { isOnCanvas, selectedObjects, type Bench, type Command } from './command';

function selectedGauge(bench: Bench): Entity | undefined {
  const [object, ...others] = selectedObjects(bench);
  return others.length === 0 && trackOf(object?.kind) ? object : undefined;
}

/** The font that is selected or that the selection uses, or else the first. */
function fontAtHand({ editor: { selection, view } }: Bench): Entity | undefined {
  const used = selection.flatMap(
    ({ fields }) => view.entity(view.find('font', asText(fields.get('font')) ?? '') ?? '') ?? [],
  );
  return [...selection, ...used, ...view.all('font')].find(({ type }) => type === 'font');
}

const namesFont = ({ refersTo }: FieldSpec): boolean => refersTo === 'font';

export const DISPLAY_COMMANDS: readonly Command[] = [
  {
    label: 'Calibrate…',
    group: 'Artwork',
    isContextual: true,
    serves: ({ key }) => key === CALIBRATION,
    enabled: (bench) => isOnCanvas(bench) && selectedGauge(bench) !== undefined,
    run(bench) {
      const gauge = selectedGauge(bench);
      const track = trackOf(gauge?.kind);
      if (gauge && track) bench.editor.open('CalibrateDialog', { gauge, track });
    },
  },
  {
    label: 'New font…',
    group: 'Artwork',
    serves: namesFont,
    enabled: (bench) => isOnCanvas(bench) && bench.editor.revision !== undefined,
    run: ({ editor }) => editor.open('FontDialog'),
  },
  {
    label: 'Edit font…',
    group: 'Artwork',
    serves: (spec, entities) =>
      namesFont(spec) ? entities.some(({ fields }) => fields.has(spec.key)) : spec.key === 'characters',
    enabled: (bench) => isOnCanvas(bench) && fontAtHand(bench) !== undefined,
    run: (bench) => bench.editor.open('FontDialog', { font: fontAtHand(bench) }),
  },
];

import type { Entity } from '../entity';
import { EXISTS } from '../keys';
import { textureNameOf } from '../placement';
import type { Finding } from '../problems';
import { rootOf, type Revision } from '../revisions';
import { error, warning, type Context } from './context';
import { faultOf } from './values';

/** The lunar module's code steers the telescope through the second of these, which it finds by name. */
const [TELESCOPE_PANEL, TELESCOPE_VIEW] = ['AotPanel', 'AotZoom'];

/** Whether the simulator's loader leaves this panel out. */
export function isDropped({ target, textures }: Context, panel: Entity): boolean {
  if (target !== 'nassp') return false;
  const unusable = [...panel.specs.values()].some((spec) => {
    const value = panel.fields.get(spec.key);
    if (!spec.required) return false;
    if (spec.type === 'integer') return !Number.isInteger(value) && typeof value !== 'boolean';
    return value === undefined || faultOf(spec, value) !== undefined;
  });
  return unusable || !textures.find(textureNameOf(panel));
}

/** What the simulator needs of a revision's list of panels as a whole. */
export function* checkPanelList(context: Context, revision: Revision): Generator<Finding> {
  const { view } = context;
  const root = rootOf(view.model.revisions, revision.id);
  if (context.target !== 'nassp' || !root) return;
  const panels = view.all('panel');
  const rootView = view.model.resolve(root.id);
  if (panels.every((panel) => isDropped(context, panel))) {
    const culprit = rootView.all('panel').every((panel) => isDropped(context, panel)) ? root : revision;
    const message = `${culprit.name} has no panel that the simulator would keep, which is likely to crash it.`;
    yield {
      ...error('no-panels', message, 'Add a panel, or mend the errors of one.'),
      origin: culprit.id,
      entity: culprit.id,
    };
  }

  const telescope = rootView.find('panel', TELESCOPE_VIEW) ?? rootView.find('panel', TELESCOPE_PANEL);
  if (/^LM\//i.test(root.name) && telescope && !view.find('panel', TELESCOPE_VIEW)) {
    const field = view.exists(telescope) ? 'name' : EXISTS;
    const message = `There is no panel "${TELESCOPE_VIEW}", which the lunar module's code looks up by name.`;
    const diagnosis = error('required-panel', message, `Keep the telescope view, and call it "${TELESCOPE_VIEW}".`);
    yield {
      ...diagnosis,
      origin: view.originOf(telescope, field) ?? root.id,
      entity: telescope,
      field,
      subject: TELESCOPE_VIEW,
    };
  }

  const inRoot = rootView.all('panel');
  const gone = inRoot.findIndex(({ id }) => !view.exists(id));
  const removed = inRoot[gone];
  if (removed && panels[gone]) {
    const message = `Removing panel "${removed.name}" renumbers the panels after it, so saved flights open on other ones.`;
    const diagnosis = warning(
      'panel-order',
      message,
      'Keep the panel and remove the links to it, or save those flights again.',
    );
    yield { ...diagnosis, origin: view.originOf(removed.id, EXISTS) ?? revision.id, entity: removed.id };
  }
}

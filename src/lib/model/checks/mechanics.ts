import { blueprintOf } from '../mechanics/blueprint';
import type { Finding } from '../problems';
import { capitalised } from '../words';
import { finding, lostItsTemplate, named, type Context } from './context';

/** All at once, because whether a module is in order depends on its whole tree. */
export function checkMechanics(context: Context): Finding[] {
  return blueprintOf(context.view.all('system').filter((entity) => !lostItsTemplate(entity))).faults.map(
    ({ entity, field, message, ...diagnosis }) =>
      finding(context, entity, field, { ...diagnosis, message: `${capitalised(named(context, entity))} ${message}` }),
  );
}

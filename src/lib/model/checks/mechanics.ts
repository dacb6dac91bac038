import { blueprintOf } from '../mechanics/blueprint';
import type { Finding } from '../problems';
import { capitalised } from '../words';
import { error, finding, lostItsTemplate, named, type Context } from './context';

/** All at once, because whether a module is in order depends on its whole tree. */
export function checkMechanics(context: Context): Finding[] {
  return blueprintOf(context.view.all('system').filter((entity) => !lostItsTemplate(entity))).faults.map(
    ({ entity, field, message, remedy, code = 'bad-value' }) =>
      finding(context, entity, field, error(code, `${capitalised(named(context, entity))} ${message}`, remedy)),
  );
}

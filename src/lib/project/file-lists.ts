import type { Id } from '$lib/model/ids';
import { FILE } from '$lib/model/keys';
import type { Model } from '$lib/model/model';
import { FILE_LISTS } from '$lib/model/revisions';
import { asText, asTexts, type Value } from '$lib/model/value';
import { topKeysOf } from './said';

/** The file of each of a root's panels, in their order. */
function panelFiles(model: Model, root: Id): (string | undefined)[] {
  return model
    .resolve(root)
    .all('panel')
    .map(({ id }) => asText(model.get(root, id, FILE)));
}

/**
 * The keys at the top of a root's entry file, as export writes them over `saved`. The simulator logs an included file
 * without panels as an error, so one that has lost its last is listed as definitions, and included when one returns.
 * No edit stores that, because a list is one value: of two people's changes to it, only one would last.
 */
export function rootKeysOf(saved: Model, model: Model, root: Id): Map<string, Value> {
  const [include = [], definitions = []] = FILE_LISTS.map((key) => asTexts(model.get(root, root, key)));
  const homes = panelFiles(model, root);
  const relisted = new Set([...panelFiles(saved, root), ...asTexts(saved.get(root, root, 'definitions'))]);
  const emptied = include.filter((file) => relisted.has(file) && !homes.includes(file));
  const included = include.filter((file) => !emptied.includes(file));
  for (const file of definitions.filter((each) => homes.includes(each) && !include.includes(each))) {
    const next = included.findIndex((other) => homes.indexOf(other) > homes.indexOf(file));
    included.splice(next < 0 ? included.length : next, 0, file);
  }
  // New definitions go to the last file, which should stay the one that was meant for them.
  const defining = [...new Set([...emptied, ...definitions])].filter((file) => !included.includes(file));

  const keys = topKeysOf(model, root);
  for (const key of FILE_LISTS) keys.delete(key);
  if (included.length > 0) keys.set('include', included);
  if (defining.length > 0) keys.set('definitions', defining);
  return keys;
}

import { sceneOf } from '../support/cockpit';
import { load, type Contender } from './contender';
import { servePanelwright } from './panelwright';
import { servePeer, type Peer } from './peers';
import { Tab } from './tab';

/** Serves one scene in our editor and in the peers, for as long as `work` takes. */
export async function withField<T>(
  { objects, revisions = 0, peers = [] }: { objects: number; revisions?: number; peers?: readonly Peer[] },
  work: (ours: Contender, theirs: readonly Contender[]) => Promise<T>,
): Promise<T> {
  const scene = sceneOf(objects);
  const ours = await servePanelwright(scene, revisions);
  const theirs: Contender[] = [];
  try {
    for (const peer of peers) theirs.push(await servePeer(peer, scene, ours.home));
    return await work(ours, theirs);
  } finally {
    await Promise.all([ours, ...theirs].map((contender) => contender.stop()));
  }
}

export async function withTab<T>(work: (tab: Tab) => Promise<T>, serviceWorkers?: 'block'): Promise<T> {
  const tab = await Tab.open(serviceWorkers);
  try {
    return await work(tab);
  } finally {
    await tab.close();
  }
}

/** The page has drawn its scene, and come to rest. */
export function withLoaded<T>(contender: Contender, work: (tab: Tab) => Promise<T>): Promise<T> {
  return withTab((tab) => load(contender, tab).then(() => work(tab)));
}

import { afterAll, beforeAll, describe } from 'vitest';
import { tempFolder } from './cli';
import { Cluster, hasPostgres } from './postgres';

/** A PostgreSQL server that lasts for the enclosing file or suite. */
export function useCluster() {
  const cluster = new Cluster();
  beforeAll(async () => void (hasPostgres && (await cluster.create())));
  afterAll(async () => void (hasPostgres && (await cluster.destroy())));
  return cluster;
}

/** Declares the same tests for each kind of store. `newData` gives what `--data` takes, for an empty one. */
export function onBothStores(declare: (newData: () => Promise<string>) => void) {
  describe('on SQLite', () => declare(async () => tempFolder()));
  describe.runIf(hasPostgres)('on PostgreSQL', () => {
    const cluster = useCluster();
    declare(() => cluster.newDatabase());
  });
}

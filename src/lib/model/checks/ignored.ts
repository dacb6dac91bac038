import type { Entity } from '../entity';
import { groupBy } from '../maps';
import type { Finding } from '../problems';
import type { TextureInfo } from '../textures';
import type { Report } from './checker';
import { finding, named, warning, type Context } from './context';

/** More than this are one ignore rule's doing, and one warning. */
const MAX_TOLD_APART = 3;

export function ignoredTexture(context: Context, entity: Entity, key: string, { name }: TextureInfo): Finding {
  const message = `Git ignores the texture "${name}" of ${named(context, entity)}, so other clones will lack it.`;
  const remedy = 'Commit from Export, which adds it all the same, or use "git add --force".';
  return finding(context, entity, key, warning('ignored-texture', message, remedy), name);
}

function asOne(reports: readonly Report[], change: Partial<Report> = {}): Report[] {
  const revisions = [...new Set(reports.flatMap((report) => report.revisions))];
  return reports.slice(0, 1).map((first) => ({ ...first, ...change, revisions }));
}

/** A sprite sheet has a hundred uses and a checkout a hundred textures, so only the first use is reported. */
export function withIgnoredGathered(reports: Report[]): Report[] {
  const ignored = reports.filter(({ code }) => code === 'ignored-texture');
  const byTexture = [...groupBy(ignored, ({ subject }) => subject).values()];
  const gathered =
    byTexture.length <= MAX_TOLD_APART
      ? byTexture.flatMap((uses) => asOne(uses))
      : asOne(ignored, {
          message: `Git ignores "${ignored[0]?.subject}" and ${byTexture.length - 1} more textures in use, so other clones will lack them.`,
          remedy: 'Commit from Export, which adds them all the same, or use "git add --force".',
        });
  return [...reports.filter(({ code }) => code !== 'ignored-texture'), ...gathered];
}

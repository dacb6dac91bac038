import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';

const FILES = readdirSync('docs', { recursive: true, encoding: 'utf8' }).map(
  (path) => `docs/${path.replaceAll('\\', '/')}`,
);
const PAGES = ['README.md', ...FILES.filter((path) => path.endsWith('.md'))];
const MAX_PICTURE_BYTES = 200_000;

const proseOf = (page: string) => readFileSync(page, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

/** As GitHub makes them, which numbers the repeats of a heading. */
function anchorsOf(page: string) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading = '']) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

/** Letter case counts on GitHub, even where it does not on the disk. */
const exists = (path: string) =>
  statSync(path, { throwIfNoEntry: false }) && readdirSync(posix.dirname(path)).includes(posix.basename(path));

const LINKS = PAGES.flatMap((page) =>
  [...proseOf(page).matchAll(/(!?)\[([^\]]*)\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(
    ([, mark, text, path, anchor]) => ({
      page,
      text,
      isPicture: mark === '!',
      target: path ? posix.join(posix.dirname(page), path) : page,
      anchor,
    }),
  ),
);

it('has no link to a file or heading that does not exist', () => {
  expect(
    LINKS.filter(({ target, anchor }) => !exists(target) || (anchor && !anchorsOf(target).includes(anchor))),
  ).toEqual([]);
});

it('lists every page in the README', () => {
  const listed = LINKS.filter(({ page }) => page === 'README.md').map(({ target }) => target);
  expect(PAGES.filter((page) => !listed.includes(page))).toEqual(['README.md']);
});

it('shows every picture with a description, and keeps each small', () => {
  const pictures = LINKS.filter(({ isPicture }) => isPicture);
  expect(new Set(pictures.map(({ target }) => target))).toEqual(
    new Set(FILES.filter((path) => path.startsWith('docs/images/'))),
  );
  expect(pictures.filter(({ text, target }) => !text || statSync(target).size > MAX_PICTURE_BYTES)).toEqual([]);
});

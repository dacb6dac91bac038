import { execFileSync } from 'node:child_process';

/** Runs git without anyone's own settings for names, signing or line ends. */
export function git(dir: string, ...args: string[]) {
  const settings = [
    'user.name=Test',
    'user.email=test@example.invalid',
    'commit.gpgsign=false',
    'core.autocrlf=false',
    'core.compression=0',
  ];
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
    cwd: dir,
    encoding: 'utf8',
  });
}

/** Makes the folder a repository if it is none, and commits all that is in it. */
export function commitAll(dir: string) {
  git(dir, 'init', '--quiet');
  git(dir, 'add', '--all');
  git(dir, 'commit', '--quiet', '--message', 'As it stands');
}

/** The lines that `git diff` shows as removed and added. */
export function changedLines(dir: string, ...paths: string[]) {
  return git(dir, 'diff', '--unified=0', '--no-color', '--', ...paths)
    .split('\n')
    .filter((line) => /^[-+](?![-+]{2} )/.test(line));
}

export function status(dir: string) {
  return git(dir, 'status', '--porcelain', '--untracked-files=all').split('\n').filter(Boolean);
}

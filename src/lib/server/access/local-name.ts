import { spawnSync } from 'node:child_process';
import { userInfo } from 'node:os';

/** The name that this person's commits have, or else the account's. */
export function localName(): string {
  const { stdout } = spawnSync('git', ['config', '--global', '--includes', 'user.name'], {
    encoding: 'utf8',
    windowsHide: true,
  });
  try {
    return stdout?.trim() || userInfo().username;
  } catch {
    // A container can run as a user that has no name.
    return 'Owner';
  }
}

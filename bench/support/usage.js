// Loaded into a measured process, which then tells its peak memory in kB on a channel of its own.
import { readFileSync, writeSync } from 'node:fs';

function peak() {
  // On Linux, `maxRSS` is never below what the parent had when it forked.
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1];
}

process.on('exit', () => writeSync(3, String(peak())));

// Loaded into a measured process, which then tells its peak memory on a channel of its own.
import { writeSync } from 'node:fs';

process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));

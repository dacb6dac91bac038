// A backup's checksum. SQLite notices no damage inside a row, and its driver ends the process on a text that is not UTF-8.
import { createHash } from 'node:crypto';
import { closeSync, fsyncSync, openSync, readSync, writeSync } from 'node:fs';

/** The four bytes of SQLite's header that are the application's own. They are zero in a file without a seal. */
const SEAL = { at: 68, end: 72 };
/** This byte is 2 once a server has used the file as its store, which leaves the seal behind. */
const JOURNAL_MODE_AT = 18;
const BLOCK_BYTES = 2 ** 20;

function withFile<T>(path: string, flags: string, work: (descriptor: number) => T): T {
  const descriptor = openSync(path, flags);
  try {
    return work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function checksumOf(descriptor: number): Buffer {
  const [hash, block] = [createHash('sha256'), Buffer.alloc(BLOCK_BYTES)];
  for (let at = 0, length; (length = readSync(descriptor, block, 0, BLOCK_BYTES, at)) > 0; at += length) {
    if (at === 0) block.fill(0, SEAL.at, SEAL.end);
    hash.update(block.subarray(0, length));
  }
  return hash.digest().subarray(0, SEAL.end - SEAL.at);
}

export function seal(path: string): void {
  withFile(path, 'r+', (descriptor) => {
    writeSync(descriptor, checksumOf(descriptor), 0, SEAL.end - SEAL.at, SEAL.at);
    fsyncSync(descriptor);
  });
}

export function hasBrokenSeal(path: string): boolean {
  return withFile(path, 'r', (descriptor) => {
    const header = Buffer.alloc(SEAL.end);
    readSync(descriptor, header, 0, header.length, 0);
    const stated = header.subarray(SEAL.at);
    return stated.some(Boolean) && header[JOURNAL_MODE_AT] !== 2 && !stated.equals(checksumOf(descriptor));
  });
}

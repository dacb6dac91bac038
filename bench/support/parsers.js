// `node parsers.js FILE...` reads each file with the two parsers and our options, and prints how many tables they found.
import { readFileSync } from 'node:fs';
import { parse } from 'smol-toml';
import { parseTOML } from 'toml-eslint-parser';

let tables = 0;
for (const file of process.argv.slice(2)) {
  const text = readFileSync(file, 'utf8');
  parse(text, { integersAsBigInt: true, maxDepth: 256 });
  tables += parseTOML(text, { tomlVersion: '1.0' }).body[0].body.filter(({ type }) => type === 'TOMLTable').length;
}
console.log(tables);

import { Machine, Runaway, type Host } from '$lib/formats/cpp/machine';
import { Program } from '$lib/formats/cpp/program';
import { whole } from '$lib/formats/cpp/values';
import { cppParser } from '$lib/import/source/code';
import { expect, test } from 'vitest';

/** What `f()` returns, with the lines that were skipped. */
async function run(code: string) {
  const program = new Program(await cppParser());
  const skipped: number[] = [];
  const host: Host = {
    runsConstructors: true,
    constant: () => undefined,
    isClass: () => false,
    call: ({ follow }) => follow(),
    assume: () => undefined,
    decide: () => whole(0),
    skipped: ({ line }) => void skipped.push(line),
  };
  try {
    program.add('test.cpp', code);
    const routine = program.find(undefined, 'f', 0);
    const result = routine && new Machine(program, host).run(routine, undefined, []);
    return { value: result && 'value' in result ? result.value : result?.type, skipped };
  } finally {
    program.free();
  }
}

test.each([
  ['7 / 2 + -7 / 2 * 10', -27],
  ['7 / 2.f', 3.5],
  ["0x1F + 010 + 0b11 + 1'000u", 1042],
  ['(int)2.9 + int(-2.9) + static_cast<int>(1.5)', 1],
  ['1 << 4 | ~0 & 3', 19],
  ["2 > 1 && !(3 == 4) ? 'A' : 0", 65],
  ['max(3, 4) / 3 + fabs(-0.5)', 1.5],
  ['"Gr\\303\\266" "\\x41\\"?"', 'GröA"?'],
  ['1 / 0', 'unknown'],
  ['Elsewhere() + 1', 'unknown'],
])('%s is %s', async (expression, value) => {
  expect(await run(`auto f() { return ${expression}; }`)).toEqual({ value, skipped: [] });
});

test.each([
  ['enumerators', 'enum { A = 3, B, C = B * 2, D };\nint f() { return D; }', 9],
  ['macros', '#define W (3 + 4)\n#define TWICE(x) ((x) * 2)\nint f() { return TWICE(W); }', 14],
  ['a macro that names itself', '#define W (W + 1)\nint f() { return W; }', 'unknown'],
  [
    '#if',
    '#define ON\n#ifdef ON\nconst int a = 1;\n#else\nconst int a = 2;\n#endif\nint f() {\n#if 0\nreturn 5;\n#endif\nreturn a; }',
    1,
  ],
  [
    'default arguments',
    'int g(int a, int b = 5);\nint g(int a, int b) { return a * b; }\nint f() { return g(2) + g(2, 1); }',
    12,
  ],
  [
    'cases that fall through',
    'int f() { int n = 0; switch (2) { case 1: n = 100; case 2: n += 1; default: n += 10; break; case 3: n = 0; } return n; }',
    11,
  ],
  [
    'loops',
    'int f() { int n = 0; for (int i = 0; i < 9; i++) { if (i == 2) continue; if (i > 4) break; n += i; } do n *= 2; while (0); return n; }',
    16,
  ],
  ['scopes', 'int f() { int x = 1; { int x = 2; x++; } return x++ + x; }', 3],
  [
    'objects',
    'struct P { P(int v) : value(v) {} int Get() { return value; } int value; };\nint f() { P *p = new P(6); return p->Get(); }',
    6,
  ],
  ['a function that calls itself for ever', 'int f() { return f(); }', 'unknown'],
])('it follows %s', async (_, code, value) => {
  expect(await run(code)).toEqual({ value, skipped: [] });
});

test('it skips what it cannot follow, and says where', async () => {
  expect(await run('int f() {\ngoto on;\nwhile (1) {}\non: return 4; }')).toEqual({ value: 4, skipped: [2, 3] });
  expect(await run(`int f() { return ${'('.repeat(5000)}1${')'.repeat(5000)}; }`)).toMatchObject({ value: 'unknown' });
});

test('it ends on assignments that are nested in their own targets', async () => {
  expect(await run(`int f() { int x = 1; ${'++'.repeat(200)}x; int y = 2; return ++y; }`)).toMatchObject({ value: 3 });
});

test('it gives up on code that does not end', async () => {
  await expect(run('void f() {\nfor (;;) for (;;) for (;;) {} }')).rejects.toThrow(Runaway);
});

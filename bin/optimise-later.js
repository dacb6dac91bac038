import { setFlagsFromString } from 'node:v8';

// Node 20 hands a function to the optimising compiler so early that a command spends about 40% of its processor time on
// compiling code that it is nearly done with. Code that stays hot is still optimised, a moment later. Later versions
// have no such flag, and would complain of it.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=2000000');

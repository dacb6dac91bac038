import { setUp } from './set-up.js';

setUp();
// npm runs scripts in the package's folder, but a path on the command line is meant from where it was typed.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, 0, 'serve');
await import('../bin/panelwright.js');

// Solves with the Z3 at the path that its argument gives, or with none.
import { certified, failureOf, inverse } from './anywhere.mjs';

const options = { z3: { path: process.argv[2] } };
failureOf(async () => console.log(await inverse(options), await certified(options))).then(console.log);

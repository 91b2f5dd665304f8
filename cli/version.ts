import { readFileSync } from 'node:fs';

export const version: string = JSON.parse(readFileSync(require.resolve('polysmt/package.json'), 'utf8')).version;

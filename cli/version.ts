import { readFileSync } from 'node:fs';

export function ownVersion(): string {
  // A bundler that meets require.resolve warns of it, even where no program is bundled.
  const manifest = process.getBuiltinModule('node:module').createRequire(__filename).resolve('polysmt/package.json');
  return JSON.parse(readFileSync(manifest, 'utf8')).version;
}

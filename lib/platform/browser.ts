import { UnsupportedError } from '../errors';
import type * as inNode from './node';

// The project is compiled with Node's types, which leave this out.
declare const navigator: { readonly hardwareConcurrency?: number };

function noFiles(): never {
  throw new UnsupportedError('This needs files, and a browser has none.');
}

const absent = new Proxy({}, { get: noFiles }) as never;

export const platform: typeof inNode.platform = {
  hasFiles: false,
  fs: absent,
  paths: absent,
  sha256: noFiles,
  processId: 0,
  processStart: 0,
  isRunning: () => false,
  environment: () => ({}),
  commandLine: () => [],
  cores: () => navigator.hardwareConcurrency ?? 1,
  atExit: () => () => {},
  allowManyListeners() {},
};

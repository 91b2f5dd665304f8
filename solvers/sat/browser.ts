import { UnsupportedError } from '../../lib/errors';
import type * as inNode from './node';

export const satProgram: typeof inNode.satProgram = () => {
  throw new UnsupportedError('solver.satProgram: a browser cannot run programs. Leave it out to use the embedded Z3.');
};

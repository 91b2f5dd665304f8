import { join } from 'node:path';
import { describeWith } from './required';

const folder = process.env.POLYSMT_SHARED;

/** `describe` where the folder of public data is there, and a visible skip where it is not. */
export const describeWithShared = (name, body) =>
  describeWith('POLYSMT_SHARED', folder)(name, folder ? body : () => it('needs POLYSMT_SHARED', () => {}));

export const sharedPath = (...parts) => join(folder, ...parts);

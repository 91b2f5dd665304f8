import type { Rule } from '../rule';
import { arrayRules } from './array';
import { bitvectorRules } from './bitvector';
import { booleanRules } from './boolean';
import { cancellingRules } from './cancelling';
import { linearRules } from './linear';
import { normalFormRules } from './normal-forms';
import { numeralRules } from './numeral';

/** Everything that the simplifier does, in the order in which it is tried. A test proves each entry with a solver. */
export const allRules: readonly Rule[] = [
  normalFormRules,
  booleanRules,
  cancellingRules,
  bitvectorRules,
  arrayRules,
  numeralRules,
  linearRules,
].flat();

import { Feature } from '../../terms/features';
import type { Term } from '../../terms/formula';
import { algebraic } from '../../terms/operators/algebraic';
import { add, lessOrEqual, lessThan, multiply } from '../../terms/operators/arithmetic';
import { userDefined } from '../../terms/operators/bits-defined';
import { and, call, equal, forall } from '../../terms/operators/core';
import { fromBits, toBits } from '../../terms/operators/float';
import { isHelper } from '../../terms/table';
import { formatOf } from '../../terms/type-rules';
import { functionType } from '../../terms/types';
import type { AlgebraicNumber } from '../../terms/values/algebraic-number';
import { Rational } from '../../terms/values/rational';
import { boundVariables, foldTerm, freeOccurrences, having, nodesUnder, rewriteTerm } from '../../terms/walkers/walk';

const bitsFunctionName = 'float bits';

const isBitsCall = ({ op, args: [callee] }: Term): boolean =>
  op === call && isHelper(callee) && callee.name === bitsFunctionName;

/** Replaces the operators that a solver lacks by their expansions. */
export class OperatorLowering {
  private readonly lowered = new WeakMap<Term, Term>();

  /** `kept` has the SMT-LIB names of the non-standard operators that stay. */
  constructor(private readonly kept: readonly string[]) {}

  /** A term of the same value, given what `lowerAssertion` adds about the bits of floats and about roots. */
  lower(root: Term): Term {
    if ((root.features & Feature.derived) === 0) return root;
    return rewriteTerm(root, having(Feature.derived), (term) => this.expanded(term), this.lowered);
  }

  lowerAssertion(assertion: Term): Term {
    const lowered = this.lower(assertion);
    if (lowered === assertion) return lowered;
    const roots = this.rootAxioms(assertion);
    if (!(assertion.features & Feature.floats)) return lowered.table.apply(and, [lowered, ...roots]);
    const calls = nodesUnder([lowered], having(Feature.functions)).filter(isBitsCall);
    const loose = freeOccurrences(calls, boundVariables([lowered]));
    const axioms = calls.map((each) => (loose.has(each) ? axiomForAll(each) : bitsAxiom(each)));
    return lowered.table.apply(and, [lowered, ...roots, ...new Set(axioms)]);
  }

  private rootAxioms(assertion: Term): Term[] {
    if (this.kept.includes('root-obj')) return [];
    const irrationals = nodesUnder([assertion], having(Feature.irrationals));
    return irrationals.filter(({ op }) => op.family === algebraic).map(rootAxiom);
  }

  private expanded(term: Term): Term {
    const { op, args, table } = term;
    if (op.family === algebraic && !this.kept.includes('root-obj')) return rootVariable(term);
    if (op === toBits && !this.kept.includes(op.name)) {
      // A function and not a variable, so that NaN has one pattern, as it does where the operator is native.
      return table.make(call, table.helper(bitsFunctionName, functionType([args[0].type], term.type)), args[0]);
    }
    const isKept = op.expand === undefined || (op.family !== userDefined && this.kept.includes(op.name));
    return isKept ? term : this.lower(op.expand!(table, args));
  }
}

/**
 * Undoes what `lowerAssertion` does to the bits of floats. Its axioms make an assertion mean the same only while that
 * is asserted, and not once it is negated.
 */
export function withFloatBits(assertion: Term): Term {
  const { table, op, args } = assertion;
  const mayHaveCalls = ({ features }: Term): boolean => !(~features & (Feature.floats | Feature.functions));
  const isAxiom = (term: Term): boolean => {
    const equation = term.op === forall(1) ? term.args[1] : term;
    const bits = equation.op === equal ? equation.args[0].args[0] : undefined;
    return bits !== undefined && isBitsCall(bits) && equation === bitsAxiom(bits);
  };
  if (!mayHaveCalls(assertion)) return assertion;
  const claim =
    op === and && args.some(isAxiom)
      ? table.apply(
          and,
          args.filter((arg) => !isAxiom(arg)),
        )
      : assertion;
  const restored = (term: Term, operands: Term[]): Term =>
    isBitsCall(term) ? table.make(toBits, operands[1]) : table.rebuild(term, operands);
  return foldTerm(claim, restored, new Map(), (term) => (mayHaveCalls(term) ? undefined : term));
}

function bitsAxiom(bits: Term): Term {
  const float = bits.args[1];
  const { exponentBits, significandBits } = formatOf(float);
  return bits.table.make(equal, bits.table.make(fromBits(exponentBits, significandBits), bits), float);
}

function axiomForAll({ table, args: [callee, float] }: Term): Term {
  const anyFloat = table.helper('float', float.type);
  return table.make(forall(1), anyFloat, bitsAxiom(table.make(call, callee, anyFloat)));
}

const rootVariable = ({ table, op, type }: Term): Term => table.helper(op.name, type);

/** That the variable is the root of the polynomial in an interval which has no other. */
function rootAxiom(root: Term): Term {
  const { table, type } = root;
  const { polynomial, interval } = root.op.detail as AlgebraicNumber;
  const x = rootVariable(root);
  const [zero, low, high] = [Rational.of(0n), ...interval].map((each) => table.constant(type, each));
  const monomials = polynomial.map((coefficient, degree) =>
    table.apply(multiply, [table.constant(type, Rational.of(coefficient)), ...Array<Term>(degree).fill(x)]),
  );
  const isRoot = table.make(equal, table.apply(add, monomials), zero);
  return table.make(and, isRoot, table.make(lessThan, low, x), table.make(lessOrEqual, x, high));
}

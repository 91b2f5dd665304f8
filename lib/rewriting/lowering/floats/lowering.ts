// Floats as bit-vectors, exactly. Every term of a float or a mode becomes its canonical word, so equality carries over.
import { UnsupportedError } from '../../../errors';
import { Feature } from '../../../terms/features';
import { isConstant, isVariable, type Term, type Variable } from '../../../terms/formula';
import { constantArray } from '../../../terms/operators/array';
import {
  and,
  call,
  distinct,
  equal,
  forall,
  ifThenElse,
  implies,
  isHint,
  isQuantifier,
} from '../../../terms/operators/core';
import { extension } from '../../../terms/operators/extension';
import { lambda } from '../../../terms/operators/lambda';
import { helperIdentity, localIdentity } from '../../../terms/table';
import { familyOf, functionType, reachableTypes, type ArrayType, type FormulaType } from '../../../terms/types';
import { substitute } from '../../../terms/walkers/substitute';
import { boundVariables, foldTerm, freeOccurrences, freeSymbols, nodesUnder } from '../../../terms/walkers/walk';
import type { Completion, Translation } from '../translation';
import { arrayAxioms, comparedByIndex, filledArray, isArrayWithFloats } from './arrays';
import { circuitOf } from './circuits/operators';
import { either, fromPattern, toPattern, type Packed } from './circuits/packed';
import { restoredModel } from './models';
import { canonical, isCanonical, isScalar, wordOfValue, wordType } from './scalars';
import { hasFloats } from './size';
import type { Storage } from './storage';

interface Lowered {
  readonly term: Term;
  /** The fields of a float. A circuit reads these, and so skips making NaN canonical between two operators. */
  readonly float?: Packed;
  /** A call or a read as it is, before its result is made canonical. */
  readonly plain?: Term;
}

const unchanged = (term: Term): Lowered | undefined => (hasFloats(term) ? undefined : { term });

/** For a word that is known to be canonical. */
const ofWord = (term: Term, type: FormulaType): Lowered =>
  type.kind === 'floatingPoint' ? { term, float: fromPattern(term, type) } : { term };

/** For any word. */
const ofAnyWord = (word: Term, type: FormulaType): Lowered =>
  isScalar(type) ? { ...ofWord(word, type), term: canonical(word, type), plain: word } : { term: word };

export class FloatLowering implements Translation {
  readonly trigger = Feature.floats;
  private readonly known = new WeakMap<Term, Lowered>();
  private readonly standIns = new WeakMap<Term, Variable>();

  /** `finish` rewrites each lowered term into one of the same value. */
  constructor(
    readonly storage: Storage,
    private readonly finish = (term: Term): Term => term,
  ) {}

  /** Saying apart that each variable is canonical leaves an equation that defines one for the solver to substitute. */
  translate(assertion: Term): Term {
    if (!hasFloats(assertion)) return assertion;
    const facts = freeSymbols([assertion]).map((symbol) => isCanonical(this.standIn(symbol), symbol.type));
    return assertion.table.apply(and, [this.lower(assertion), ...facts]);
  }

  /** A term of any type. */
  lower(root: Term): Term {
    const mindsBinders = !this.storage.isOneToOne && (root.features & Feature.arrays) !== 0;
    const loose = freeOccurrences([root], boundVariables(mindsBinders ? [root] : []));
    const combine = (term: Term, operands: Lowered[]): Lowered => this.lowered(term, operands, loose.has(term));
    return this.finish(foldTerm(root, combine, loose.size === 0 ? this.known : new Map(), unchanged).term);
  }

  complete(_translated: readonly Term[], assertions: readonly Term[]): Completion {
    const { table } = assertions[0];
    const { axioms, isExact } = this.storage.isOneToOne
      ? { axioms: [], isExact: true }
      : arrayAxioms(assertions, (term) => this.lower(term));
    return {
      axioms: axioms.length === 0 ? undefined : table.apply(and, axioms),
      unsureOf: isExact ? 0 : Feature.floats,
      restore: (model) => restoredModel(model, assertions, this),
    };
  }

  /** The variable that holds the word of a float, or a function or a container over those. */
  standIn(variable: Variable): Variable {
    if (!hasFloats(variable)) return variable;
    if (!this.standIns.has(variable)) {
      const { table, id, type, identity } = variable;
      const own = identity === localIdentity ? localIdentity : helperIdentity;
      this.standIns.set(variable, table.helper(`float ${id}`, this.typeFor(type), own));
    }
    return this.standIns.get(variable)!;
  }

  private typeFor(type: FormulaType): FormulaType {
    if (isScalar(type)) return wordType(type);
    if (reachableTypes(type).some((each) => familyOf(each) === 'extension' && hasFloats(each))) refuse(`${type}`);
    if (type.kind !== 'function') return this.storage.types.of(type);
    return functionType(
      type.argumentTypes.map((each) => this.typeFor(each)),
      this.typeFor(type.resultType),
    );
  }

  private lowered(term: Term, operands: readonly Lowered[], isLoose: boolean): Lowered {
    const { table, op, type } = term;
    if (isConstant(term)) return ofWord(table.constant(this.typeFor(type), wordOfValue(term.value)), type);
    // A recursive definition holds for every word, and no guard can stand before it.
    if (isVariable(term)) return (term.identity === localIdentity ? ofAnyWord : ofWord)(this.standIn(term), type);
    const args = operands.map((operand) => operand.term);
    const floats = operands.flatMap(({ float }) => float ?? []);
    const result = circuitOf(op)?.build({ terms: args, floats }, term);
    if (result !== undefined) return 'format' in result ? { term: toPattern(result), float: result } : { term: result };
    if (op === ifThenElse)
      return { term: table.apply(op, args), float: floats[0] && either(args[0], floats[0], floats[1]) };
    if (op === call) return ofAnyWord(table.apply(op, args), type);
    if (op === equal || op === distinct)
      return {
        term: isLoose && isArrayWithFloats(term.args[0].type) ? comparedByIndex(term, args) : table.apply(op, args),
      };
    if (isHint(term)) return { term: loweredHint(term, operands) };
    if (op.binds > 0) return { term: this.loweredBinder(term, args) };
    if (op.family === extension && [term, ...term.args].some((each) => hasFloats(each.type))) refuse(op.name);
    return this.loweredOnContainers(term, args);
  }

  /** Any other operator that takes or gives a float puts it into a container, or takes it out of one. */
  private loweredOnContainers({ table, op, type, args: originals }: Term, words: readonly Term[]): Lowered {
    const { storage } = this;
    const args = originals.map(({ type: each }, at) => (isScalar(each) ? storage.store(words[at], each) : words[at]));
    if (op.family === constantArray && !storage.isOneToOne) return { term: filledArray(type as ArrayType, args[0]) };
    const plain = table.apply(storage.types.operatorFor(op), args);
    if (!isScalar(type) || !storage.isOneToOne) return ofAnyWord(plain, type);
    return { ...ofWord(storage.load(plain, type), type), plain };
  }

  private loweredBinder(term: Term, args: readonly Term[]): Term {
    const { table, op } = term;
    const variables = term.args.slice(0, op.binds) as Variable[];
    const standIns = variables.map((variable) => this.standIn(variable));
    const [body, ...rest] = args.slice(op.binds);
    if (op === lambda) return this.loweredLambda(term, standIns[0], body);
    if (!isQuantifier(term)) return table.apply(op, [...standIns, body, ...rest]);
    const guard = table.apply(
      and,
      variables.map(({ type }, at) => isCanonical(standIns[at], type)),
    );
    const guarded = guard === table.true ? body : table.make(op.family === forall ? implies : and, guard, body);
    return table.apply(op, [...standIns, guarded, ...rest.filter(isHint)]);
  }

  /** Only boxes meet a lambda over floats, since a solver without datatypes has no lambdas either. */
  private loweredLambda({ table, id, type }: Term, index: Term, body: Term): Term {
    const { storage } = this;
    const { indexType, elementType } = type as ArrayType;
    if (!storage.isOneToOne && hasFloats(type)) refuse(`a lambda of type ${type}`);
    const element = isScalar(elementType) ? storage.store(body, elementType) : body;
    if (!isScalar(indexType)) return table.make(lambda, index, element);
    const box = table.helper(`float index ${id}`, storage.types.of(indexType));
    return table.make(lambda, box, substitute(element, new Map([[index, storage.load(box, indexType)]])));
  }
}

/** No solver matches a circuit. A hint that has one becomes `true`, which its quantifier then leaves out. */
function loweredHint(hint: Term, operands: readonly Lowered[]): Term {
  const args = operands.map(({ term, plain }) => plain ?? term);
  const hasCircuit = nodesUnder([hint], hasFloats).some(({ op }) => circuitOf(op) !== undefined);
  const canMatch = !hasCircuit && nodesUnder(args).every(({ op }) => op !== ifThenElse);
  return canMatch ? hint.table.apply(hint.op, args) : hint.table.true;
}

function refuse(what: string): never {
  throw new UnsupportedError(`${what} needs the solver's own floats, but this query has them as bit-vectors.`);
}

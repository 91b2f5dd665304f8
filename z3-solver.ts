/**
 * The high-level API of the package `z3-solver`, on any of polysmt's solvers. Start with {@link init}.
 *
 * @module polysmt/z3-solver
 * @packageDocumentation
 */
export type { Context, ContextCtor } from './z3-api/context/context';
export type {
  BitVecCreation,
  BoolCreation,
  IntCreation,
  RealCreation,
  SMTArrayCreation,
  StringCreation,
} from './z3-api/context/creation';
export { fromFormula, toFormula } from './z3-api/conversion';
export * from './z3-api/enums';
export { Z3AssertionError, Z3Error } from './z3-api/error-classes';
export { init, killThreads } from './z3-api/init';
export type { InitOptions, Z3HighLevel, Z3LowLevel } from './z3-api/api';
export type { Z3Core } from './z3-api/low-level';
export type { CheckSatResult } from './z3-api/solving/constraints';
export type { FuncEntry, FuncInterp } from './z3-api/solving/interpretation';
export type { Model } from './z3-api/solving/model';
export type { Optimize } from './z3-api/solving/optimize';
export type { Solver } from './z3-api/solving/solver';
export type { Statistics, StatisticsEntry } from './z3-api/solving/statistics';
export type { Arith, Bool, IntNum, RatNum } from './z3-api/terms/arithmetic';
export type { FiniteSet, SMTArray, SMTSet } from './z3-api/terms/array';
export type { Ast } from './z3-api/terms/ast';
export type { BitVec, BitVecNum } from './z3-api/terms/bit-vector';
export type { AstMap, AstVector } from './z3-api/terms/collections';
export type { Datatype, DatatypeExpr, DatatypeSort } from './z3-api/terms/datatype';
export type { FuncDecl } from './z3-api/terms/declaration';
export type { Expr } from './z3-api/terms/expr';
export type { FP, FPNum, FPRM } from './z3-api/terms/float';
export type { Quantifier } from './z3-api/terms/quantifier';
export type { Re, Seq } from './z3-api/terms/sequence';
export type {
  ArithSort,
  BitVecSort,
  BoolSort,
  FiniteSetSort,
  FPRMSort,
  FPSort,
  ReSort,
  SeqSort,
  SMTArraySort,
  SMTSetSort,
  Sort,
} from './z3-api/terms/sorts';
export type * from './z3-api/terms/types';

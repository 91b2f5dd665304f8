export type {
  ExtraCommand,
  SolverBackend,
  SolverConnection,
  SolverInstallation,
  SolverRequest,
  SolverSettings,
} from './backend';
export type { ProverOptions, SolverContext } from './context';
export type { CallOptions } from './control';
export type { Model, ValueAssignment } from './model';
export type * from './optimization/objectives';
export type { CheckOptions, CheckResult, CoreOptions, ProverEnvironment, ValuesOf } from './prover';
export type { NonLinearArithmetic } from './smtlib-solver';

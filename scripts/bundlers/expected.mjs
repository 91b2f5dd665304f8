// What the functions of programs/anywhere.mjs must give.

/** 3 × 43691 = 2 × 65536 + 1. */
export const inverse = 'sat 43691';

export const stopping = {
  before: 'sat',
  aborted: true,
  isResponsive: true,
  timedOut: ['unknown', 'timeout'],
  after: 'sat',
};

export const certified = 'unsat 1';

export const onEmbeddedZ3 = {
  stopping,
  algorithms: { all: [3, 4, 5], greatest: 5, coreIsRight: true, root: 'sat 4' },
  batch: ['unsat', 'sat'],
  delegates: { adds: 1, sat: 1, isLogged: true, misuse: 'FormulaError' },
  configured: inverse,
  certified,
  errorNames: ['ConfigurationError', 'ParseError', 'ProverStateError'],
};

// What a program imports as 'polysmt'.
export * from '../../index';
export { openShown as createSolverContext } from './contexts';

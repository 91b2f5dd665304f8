import type { Configuration } from './configuration';

/** inversify declares its class once for `require` and once for `import`, and TypeScript tells the two apart. */
type RequiredContainer = import('inversify', { with: { 'resolution-mode': 'require' } }).Container;
type ImportedContainer = import('inversify', { with: { 'resolution-mode': 'import' } }).Container;

/** The inversify container that `bind` gets. It fits the types of your own inversify, imported or required. */
export type Container = RequiredContainer & ImportedContainer;

/** A container of your own inversify, imported or required. */
export type AnyContainer = RequiredContainer | ImportedContainer;

/** The parameter of a `bind`: a {@link Container} inside the function, while a caller may pass {@link AnyContainer}. */
export type BindParameter<Given> = Given extends {
  /** Only a container has it. */
  bind?: never;
}
  ? Container
  : Given & AnyContainer;

/** @internal One that a user's code will see comes from the installed inversify, so that it is of the user's class. */
export function newContainer(isForUser: boolean): Container {
  const inversify: typeof import('./bundled-inversify') = isForUser
    ? require('inversify')
    : require('./bundled-inversify');
  return new inversify.Container({ defaultScope: 'Singleton' }) as Container;
}

/** Binds each class to itself in an inversify container, as a singleton whose options are set from `configuration`. */
export function bindOptions(
  container: Container,
  configuration: Configuration,
  ...types: (new (...args: never[]) => object)[]
): void;
/** The same for a container of your own inversify, imported or required. */
export function bindOptions(
  container: AnyContainer,
  configuration: Configuration,
  ...types: (new (...args: never[]) => object)[]
): void;
export function bindOptions(
  container: AnyContainer,
  configuration: Configuration,
  ...types: (new () => object)[]
): void {
  for (const type of types) {
    (container as Container)
      .bind<object>(type)
      .toSelf()
      .inSingletonScope()
      .onActivation((_context, instance) => configuration.recursiveInject(instance));
  }
}

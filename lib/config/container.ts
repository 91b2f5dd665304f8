import type { Container } from 'inversify';
import type { Configuration } from './configuration';

/** Binds each class to itself in an inversify container, as a singleton whose options are set from `configuration`. */
export function bindOptions(
  container: Container,
  configuration: Configuration,
  ...types: (new (...args: never[]) => object)[]
): void {
  for (const type of types) {
    container
      .bind<object>(type)
      .toSelf()
      .inSingletonScope()
      .onActivation((_context, instance) => configuration.recursiveInject(instance));
  }
}

import type { Container } from 'inversify';
import { didYouMean } from '../../text/suggest';
import type { ClassOf, OptionDetails, OptionType } from '../option-details';
import { quote, type OptionOrigin } from '../setting';
import type { TypeConverter } from './type-converter';

/** Resolves a name to a registered class or a container's binding. It never loads a module. */
export class ClassConverter implements TypeConverter {
  constructor(
    private readonly classes: ReadonlyMap<string, ClassOf>,
    private readonly container?: Container,
  ) {}

  convert(_name: string, text: string, type: OptionType, { base }: OptionDetails, source: OptionOrigin): unknown {
    if (source.confinedTo !== undefined) throw new Error('An untrusted file cannot name a class.');
    const found = this.classes.get(text) ?? this.#bound(text, base);
    if (found === undefined || found === null) throw this.#unknown(text, base);
    const isClass = typeof found === 'function';
    const itsClass = (isClass ? found : found.constructor) as ClassOf;
    if (!fits(itsClass, base))
      throw new Error(`${quote(text)} is ${itsClass?.name}, which does not extend ${base?.name}.`);
    if (type === 'class') return itsClass;
    return isClass ? Reflect.construct(found, []) : found;
  }

  convertDefaultValue(name: string, value: unknown, type: OptionType, details: OptionDetails): unknown {
    return typeof value === 'string' ? this.convert(name, value, type, details, { kind: 'code' }) : value;
  }

  #bound(name: string, base?: ClassOf): unknown {
    if (base && this.container?.isBound(base, { name }) && !this.container.isBound(base)) {
      return this.container.get(base, { name });
    }
    const identifier = [name, Symbol.for(name)].find((candidate) => this.container?.isBound(candidate));
    return identifier === undefined ? undefined : this.container?.get(identifier);
  }

  #unknown(text: string, base?: ClassOf): Error {
    const names = [...this.classes].filter(([, type]) => fits(type, base)).map(([name]) => name);
    const near = didYouMean(text, names);
    const advice = names.length > 0 ? `These are registered: ${names.join(', ')}.` : 'Add one with registerClass.';
    return new Error(`${quote(text)} names no class or binding. ${advice}${near ? ` Did you mean ${near}?` : ''}`);
  }
}

function fits(type: ClassOf | undefined, base: ClassOf | undefined): boolean {
  return base === undefined || type === base || type?.prototype instanceof base;
}

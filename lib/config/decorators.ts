import 'reflect-metadata';
import { ConfigurationError } from '../errors';
import { declareClass, declareField } from './declarations';
import type { ClassOf, OptionDetails, OptionsDetails } from './option-details';

/** A field decorator that fits both kinds of decorator. */
export interface OptionDecorator {
  /** As a legacy decorator, or called by hand: `Option({ type: 'integer' })(Limits.prototype, 'depth')`. */
  (prototype: object, field: string, descriptor?: PropertyDescriptor): void;
  /** As a standard decorator. */
  (value: unknown, context: ClassFieldDecoratorContext | ClassAccessorDecoratorContext): void;
}

/** Marks a class whose fields are options. In plain JavaScript, call `Options({ prefix })(TheClass)`. */
export function Options(details: OptionsDetails = {}): (target: ClassOf, context?: ClassDecoratorContext) => void {
  return (target) => declareClass(target, { ...details });
}

/** Marks a field as an option, which `Configuration.inject` sets. The field's initial value is the default. */
export function Option(details: OptionDetails = {}): OptionDecorator {
  return (target: unknown, member: string | ClassFieldDecoratorContext | ClassAccessorDecoratorContext) => {
    if (typeof member === 'string') {
      if (typeof target !== 'object' || target === null) throw notAnInstanceField(member);
      declareField(target.constructor, {
        name: member,
        details,
        designType: Reflect.getOwnMetadata('design:type', target, member),
        get: (instance) => Reflect.get(instance, member),
        set: (instance, value) => Object.assign(instance, { [member]: value }),
      });
      return;
    }
    const name = String(member?.name).replace(/^#/, '');
    if (!member?.metadata || member.static || !['field', 'accessor'].includes(member.kind)) {
      throw notAnInstanceField(name);
    }
    declareField(member.metadata, { name, details, get: member.access.get, set: member.access.set });
  };
}

function notAnInstanceField(name: string): ConfigurationError {
  return new ConfigurationError(`${name}: @Option goes on an instance field. By hand, give it the class's prototype.`);
}

import { Feature } from '../features';
import { operator, type Operator } from '../operator';
import { signature } from '../type-rules';
import { FormulaType, type DatatypeConstructor, type DatatypeType } from '../types';
import { DatatypeValue } from '../values/value';

/** The `detail` of a datatype's operator. */
export interface DatatypeMember {
  readonly role: 'constructor' | 'tester' | 'selector';
  readonly type: DatatypeType;
  /** The constructor's name, or for a selector the field's. */
  readonly name: string;
}

/** The operators that belong to one constructor. */
export interface ConstructorOperators {
  readonly construct: Operator;
  readonly test: Operator;
  readonly selectors: readonly Operator[];
}

function operatorsFor(type: DatatypeType, { name, fields }: DatatypeConstructor): ConstructorOperators {
  const detail = (role: DatatypeMember['role'], member = name): DatatypeMember => ({ role, type, name: member });
  const construct = operator(
    name,
    {
      detail: detail('constructor'),
      type: signature(
        fields.map((field) => field.type),
        type,
      ),
      evaluate: (values) => new DatatypeValue(type, name, values),
      spell: (naming) => naming.member(type, 'constructor', name),
    },
    datatypeOperators,
  );
  const test = operator<[DatatypeValue]>(
    `is-${name}`,
    {
      detail: detail('tester'),
      type: signature([type], FormulaType.boolean),
      evaluate: ([value]) => value.constructorName === name,
      spell: (naming) => `(_ is ${naming.member(type, 'constructor', name)})`,
    },
    datatypeOperators,
  );
  const selectors = fields.map((field, index) =>
    operator<[DatatypeValue]>(
      field.name,
      {
        detail: detail('selector', field.name),
        type: signature([type], field.type),
        evaluate: ([value]) => (value.constructorName === name ? value.fields[index] : undefined),
        shortcut: (_, [value]) => (value.op === construct ? value.args[index] : undefined),
        features: () => (type.constructors.length > 1 ? Feature.open : 0),
        spell: (naming) => naming.member(type, 'field', field.name),
      },
      datatypeOperators,
    ),
  );
  return { construct, test, selectors };
}

const known = new WeakMap<DatatypeType, Map<string, ConstructorOperators>>();

/** The operators of a datatype, by constructor name. This function is also their `family`. */
export function datatypeOperators(type: DatatypeType): ReadonlyMap<string, ConstructorOperators> {
  if (!known.has(type))
    known.set(type, new Map(type.constructors.map((each) => [each.name, operatorsFor(type, each)])));
  return known.get(type)!;
}

// A set becomes an array of Booleans, wherever in a type it stands.
import { datatypeGroup } from '../../../terms/declared-types';
import { Feature } from '../../../terms/features';
import { FormulaType, functionType, isCollection, type DatatypeType } from '../../../terms/types';

const known = new WeakMap<FormulaType, FormulaType>();

/** `pending` has the datatypes of a group that is being declared. */
export function loweredType(type: FormulaType, pending?: ReadonlyMap<FormulaType, FormulaType>): FormulaType {
  const lower = (part: FormulaType): FormulaType => loweredType(part, pending);
  if (pending === undefined && !(type.features & (Feature.sets | Feature.datatypes))) return type;
  if (isCollection(type)) {
    const element = lower(type.elementType);
    return type.family === 'set' ? FormulaType.array(element, FormulaType.boolean) : FormulaType.sequence(element);
  }
  if (type.kind === 'array') return FormulaType.array(lower(type.indexType), lower(type.elementType));
  if (type.kind === 'function') return functionType(type.argumentTypes.map(lower), lower(type.resultType));
  if (type.kind !== 'datatype' || !(type.features & Feature.sets)) return type;
  if (pending?.has(type)) return pending.get(type)!;
  if (!known.has(type)) lowerGroup(type.group);
  return known.get(type)!;
}

function lowerGroup(group: readonly DatatypeType[]): void {
  const lowered = datatypeGroup(
    group.map(({ name }) => name),
    (types) => {
      const pending = new Map(group.map((member, at) => [member, types[at]]));
      return group.map(({ constructors }) =>
        constructors.map(({ name, fields }) => ({
          name,
          fields: fields.map((field) => ({ name: field.name, type: loweredType(field.type, pending) })),
        })),
      );
    },
  );
  group.forEach((member, at) => known.set(member, lowered[at]));
}

// What the value of a safe option may look like.
export const flag = /^(true|false)$/;
export const whole = /^\d{1,9}$/;
export const decimal = /^\d{1,9}(\.\d{1,9})?$/;

/** Each of the names, which white space separates, with these values. */
export const optionsOf = (values: RegExp, names: string, prefix = ''): Record<string, RegExp> =>
  Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [prefix + name, values]),
  );

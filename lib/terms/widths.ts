// Arithmetic on literal widths, by the lengths of tuples. From 1,000 bits on, a width is just `number`.

/** A tuple with as many elements as the decimal `Digits` say. */
export type Tally<
  Digits extends string,
  SoFar extends 0[] = [],
> = Digits extends `${infer Digit extends number}${infer Rest}`
  ? Tally<
      Rest,
      [
        ...SoFar,
        ...SoFar,
        ...SoFar,
        ...SoFar,
        ...SoFar,
        ...SoFar,
        ...SoFar,
        ...SoFar,
        ...SoFar,
        ...SoFar,
        ...[
          [],
          [0],
          [0, 0],
          [0, 0, 0],
          [0, 0, 0, 0],
          [0, 0, 0, 0, 0],
          [0, 0, 0, 0, 0, 0],
          [0, 0, 0, 0, 0, 0, 0],
          [0, 0, 0, 0, 0, 0, 0, 0],
          [0, 0, 0, 0, 0, 0, 0, 0, 0],
        ][Digit],
      ]
    >
  : SoFar;

/** A tuple of length `N`, or an array of any length when `N` is not a small literal. */
export type TallyOf<N extends number> = number extends N
  ? 0[]
  : `${N}` extends `${number}${number}${number}${number}` | `${string}${'-' | '.'}${string}`
    ? 0[]
    : Tally<`${N}`>;

/** The width `A + B`. */
export type WidthSum<A extends number, B extends number> = Extract<[...TallyOf<A>, ...TallyOf<B>]['length'], number>;

/** The width of the bits from `Msb` down to `Lsb`. */
export type WidthBetween<Msb extends number, Lsb extends number> = number extends
  TallyOf<Msb>['length'] | TallyOf<Lsb>['length']
  ? number
  : TallyOf<Msb> extends [...TallyOf<Lsb>, ...infer Rest]
    ? Extract<[...Rest, 0]['length'], number>
    : number;

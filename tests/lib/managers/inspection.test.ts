import { FormulaError } from '../../../index';
import { open } from '../../support/open';
import { greatDepth } from '../../support/rounds';

describe('inspection', () => {
  it('expands operators within operators, and leaves the rest', async () => {
    const { manager, bv, bits } = await open();
    const [x, y] = [bv.makeVariable(2, 'x'), bv.makeVariable(2, 'y')];
    const swapped = (z) => bv.concat(bv.extract(z, 0, 0), bv.extract(z, 1, 1));
    const mixed = bits.defineOperator({ name: 'mixed', width: () => 2, expand: (a, b) => bv.add(bits.reverse(a), b) });
    expect(manager.expand(mixed(x, bits.reverse(y)))).toBe(bv.add(swapped(x), swapped(y)));
    expect(manager.expand(bv.add(x, y))).toBe(bv.add(x, y));
  });

  it('lists each variable and constant once', async () => {
    const { manager, bv, bits } = await open();
    const [x, y] = [bv.makeVariable(8, 'x'), bv.makeVariable(8, 'y')];
    expect(manager.atoms(bits.majority(bv.add(y, 1), x, bv.xor(y, 1))).map(String)).toEqual(['y', '0x01', 'x']);
  });

  it('measures size with numbers in binary', async () => {
    const { manager, bool, bv } = await open();
    const x = bv.makeVariable(8, 'x');
    // L(0) = 1, L(1) = 2, L(5) = 4, L(7) = 4 and L(8) = 5.
    const terms = [
      x,
      bv.makeVariable(7, 'y'),
      bv.makeBitvector(8, 0),
      bv.makeBitvector(8, 5),
      bv.add(x, x),
      bv.equal(x, 5),
      bool.makeTrue(),
    ];
    expect(terms.map((term) => manager.formulaSize(term))).toEqual([6, 5, 6, 9, 18, 18, 4]);
  });

  it('pads constants to their width in three bases', async () => {
    const { bv } = await open();
    expect([2, 8, 16].map((base) => bv.makeBitvector(9, 5).toPaddedString(base))).toEqual([
      '0b000000101',
      '0o005',
      '0x005',
    ]);
    expect([2, 8, 16].map((base) => bv.makeBitvector(4, -1).toPaddedString(base))).toEqual(['0b1111', '0o17', '0xf']);
    expect(() => bv.makeVariable(4, 'x').toPaddedString(2)).toThrow(FormulaError);
    expect(() => bv.makeBitvector(4, 1).toPaddedString(10)).toThrow('2, 8 or 16');
  });

  it(`takes terms that are ${greatDepth} deep or doubled 200 times`, async () => {
    const { manager, bv, bits } = await open();
    const [x, y] = [bv.makeVariable(8, 'x'), bv.makeVariable(8, 'y')];
    let [deep, doubled] = [bits.majority(x, y, 1), x];
    for (let at = 0; at < greatDepth; at++) deep = bv.add(deep, y);
    for (let at = 0; at < 200; at++) doubled = bv.add(doubled, doubled);
    expect(manager.atoms(deep)).toHaveLength(3);
    expect(manager.formulaSize(deep)).toBe(25 + 12 * greatDepth);
    expect(manager.formulaSize(doubled) / 2 ** 200).toBeCloseTo(12);
    expect(
      manager.evaluate(
        manager.expand(deep),
        new Map([
          [x, 3],
          [y, 1],
        ]),
      ),
    ).toBe(BigInt((greatDepth + 1) % 256));
    expect(manager.toC(doubled).match(/ \+ /g)).toHaveLength(200);
    expect(manager.toC(deep).match(/ \+ /g)).toHaveLength(greatDepth);
    for (const term of [deep, doubled]) {
      expect(new Function('formulaManager', `return ${manager.toSource(term)}`)(manager) === term).toBe(true);
    }
  });

  it('refuses a formula of another context', async () => {
    const [{ manager }, { bv }] = [await open(), await open()];
    for (const method of ['expand', 'simplify', 'atoms', 'formulaSize', 'toC', 'toSource']) {
      expect(() => manager[method](bv.makeVariable(8, 'x'))).toThrow(`${method}: x belongs to another context`);
    }
  });
});

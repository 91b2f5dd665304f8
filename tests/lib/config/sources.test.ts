import { Configuration } from '../../../lib/config';
import { configWith, folderWith, valueIn } from './support';

const { builder } = Configuration;

it('flattens objects', () => {
  const configuration = configWith({
    a: { b: 1, c: { d: false } },
    big: 2n ** 70n,
    list: [1, 'x'],
    skipped: undefined,
  });
  expect(configuration.getProperties()).toEqual({
    'a.b': '1',
    'a.c.d': 'false',
    big: '1180591620717411303424',
    list: '1, x',
  });
});

it('refuses values that have no text', () => {
  const loop = {};
  loop.again = loop;
  expect(() => configWith(loop)).toThrow(/refer to themselves/);
  expect(() => configWith({ a: { f() {} } })).toThrow(/a.f: .*Function/);
  expect(() => configWith('a=1')).toThrow(/as an object/);
});

it('lets a later source win, and remembers each origin', () => {
  const file = folderWith({ c: 'a = file\nsomeKey = file\nc = file\nd = file' })('c');
  const configuration = builder()
    .loadFromFile(file)
    .loadFromEnvironment({ POLYSMT_SOME_KEY: 'variable', POLYSMT_C: 'variable' })
    .loadFromArguments(['--set', 'c=argument'])
    .clearOption('d')
    .build();
  expect(configuration.getProperties()).toEqual({ a: 'file', someKey: 'variable', c: 'argument' });
  expect(configuration.getOrigin('a')).toMatchObject({ kind: 'file', file, line: 1 });
  expect(configuration.getOrigin('someKey')).toEqual({ kind: 'environment', variable: 'POLYSMT_SOME_KEY' });
  expect(builder().copyFrom(configuration).build().getProperty('c')).toBe('argument');
});

it.each(['POLYSMT_SOLVER_RANDOM_SEED', 'POLYSMT_SOLVER_RANDOMSEED'])('reaches a camelCase key from %s', (variable) => {
  const environment = { [variable]: '7', POLYSMT_HOME: 'h', POLYSMT_SHARED: 's', POLYSMT_TEST_X: 't', PATH: 'p' };
  const configuration = builder().loadFromEnvironment(environment).build();
  expect(valueIn(configuration, { name: 'solver.randomSeed' }, 0)).toBe(7);
  expect(configuration.getProperties()).toEqual({ 'solver.randomSeed': '7' });
  expect(configuration.getUnusedProperties()).toEqual([]);
  expect(() => valueIn(configuration, { name: 'solver.randomSeed' }, false)).toThrow(
    `solver.randomSeed (from ${variable})`,
  );
});

it('keeps a variable when a later key is only spelled like it', () => {
  const configuration = builder().loadFromEnvironment({ POLYSMT_A_B: '1' }).setOption('ab', 2).build();
  expect(configuration.getProperty('a.b')).toBe('1');
});

it('reads arguments, with keys over files', () => {
  const file = folderWith({ c: 'a = file\nf = file' })('c');
  const args = ['a=x=y', '--b=2', '--c', '-3', '--d', '--set=e=5', '--config', file];
  expect(builder().loadFromArguments(args).build().getProperties()).toEqual({
    a: 'x=y',
    b: '2',
    c: '-3',
    d: 'true',
    e: '5',
    f: 'file',
  });
  expect(() => builder().loadFromArguments(['--set', 'a'])).toThrow(/key=value/);
  expect(() => builder().loadFromArguments(['--config'])).toThrow(/needs a value/);
});

it('does not change once it is built', () => {
  const source = builder().setOption('a', 1);
  const first = source.build();
  source.setOption('a', 2).build().getProperty('a');
  expect([first.getProperties(), first.getUnusedProperties()]).toEqual([{ a: '1' }, ['a']]);
});

it('counts use through a copy, and suggests the keys that the copy was asked for', () => {
  const file = folderWith({ c: 'solver.solver = z3\nsolver.timeuot = 1\ntimeout = 2\nelse = 3' })('c');
  const original = builder().loadFromFile(file).build();
  const copy = builder().copyFrom(builder().copyFrom(original).build()).build();
  copy.getProperty('solver.solver');
  copy.getProperty('solver.timeout');
  expect(original.hasProperty('else')).toBe(true);
  expect(original.getUnusedReport().map(({ message }) => message)).toEqual([
    `${file}:4: else is not used.`,
    `${file}:2: solver.timeuot is not used. Did you mean solver.timeout?`,
    `${file}:3: timeout is not used. Did you mean solver.timeout?`,
  ]);
});

import { Container } from 'inversify';
import { bindOptions, Configuration, describeOptions, Option, Options } from '../../../lib/config';
import { configWith, folderWith, load, valueIn } from './support';

@Options({ prefix: 'search', deprecatedPrefix: 'old' })
class Search {
  @Option({ type: 'integer', min: 1, deprecatedName: 'bound', description: 'How deep.', secure: true }) depth = 5;
  @Option() verbose?: boolean;
  @Option({ type: 'timeSpan', name: 'time.limit' }) limit = 10_000;
}

@Options({ prefix: 'guided' })
class Guided extends Search {
  @Option({ values: ['a', 'b'] }) hints: string[] = ['a'];
}

it('infers a type from the annotation, and keeps defaults', () => {
  expect({ ...configWith({ 'search.verbose': 'True' }).inject(new Search()) }).toEqual({
    depth: 5,
    verbose: true,
    limit: 10_000,
  });
});

it('reports every bad value at once and changes no field', () => {
  const file = folderWith({ c: '[search]\ndepth = 0\nverbose = true\ntime.limit = soon' })('c');
  const search = new Search();
  expect(() => load(file).inject(search)).toThrow(
    expect.objectContaining({
      name: 'ConfigurationError',
      file,
      line: 2,
      message: expect.stringMatching(
        /^.*c:2: search.depth: "0" .*at least 1.\n.*c:4: search.time.limit: "soon" .*10s or 500ms.$/,
      ),
    }),
  );
  expect(search).toEqual(new Search());
});

it('sets inherited options only when asked', () => {
  const configuration = configWith({ search: { depth: 2 }, guided: { hints: 'B' }, other: { depth: 3 } });
  expect(configuration.inject(new Guided())).toMatchObject({ depth: 5, hints: ['b'] });
  expect(configuration.inject(new Guided(), Search)).toMatchObject({ depth: 2, hints: ['a'] });
  expect(configuration.recursiveInject(new Guided())).toMatchObject({ depth: 2, hints: ['b'] });
  expect(configuration.inject(new Search(), { prefix: 'other' }).depth).toBe(3);
});

it('warns of deprecated keys, and prefers the current one', () => {
  const warnings = [];
  const builder = Configuration.builder()
    .setLogger({ warn: (text) => warnings.push(text) })
    .setOption('old.bound', 2);
  expect(builder.build().inject(new Search()).depth).toBe(2);
  expect(builder.setOption('search.depth', 3).build().inject(new Search()).depth).toBe(3);
  expect(warnings).toEqual([
    'old.bound is deprecated. Use search.depth.',
    'old.bound is deprecated. It is ignored, because search.depth is set.',
  ]);
});

it('refuses a missing required option, and a target without options', () => {
  expect(() => valueIn(configWith({}), { required: true }, 1)).toThrow(/value: .*required/);
  expect(() => valueIn(configWith({ value: '' }), { required: true }, '')).toThrow(/required/);
  expect(() => configWith({}).inject({})).toThrow(/declares no options/);
  expect(() => configWith({}).inject(new Search(), Guided)).toThrow(/instance of Guided/);
});

it("does not convert another instance's default twice", () => {
  class Marked {
    @Option({ type: 'marked' }) first = 'a';
    @Option({ type: 'marked' }) second = 'b';
  }
  const mark = (_name, text) => `${text}!`;
  const builder = Configuration.builder().addConverter('marked', { convert: mark, convertDefaultValue: mark });
  const defaults = builder.setOption('first', 'x').build().inject(new Marked());
  const configuration = builder.clearOption('first').build();
  expect({ ...configuration.injectWithDefaults(new Marked(), defaults) }).toEqual({ first: 'x!', second: 'b!' });
  expect(builder.setOption('second', 'y').build().injectWithDefaults(new Marked(), Marked, defaults).second).toBe('y!');
});

it('comes out of a container injected', () => {
  const container = new Container();
  bindOptions(container, configWith({ 'search.depth': 9 }), Guided);
  expect(container.get(Guided).depth).toBe(9);
  expect(container.get(Guided)).toBe(container.get(Guided));
});

it('suggests declared keys before any injection', () => {
  const configuration = Configuration.builder().declareOptions(Guided).setOption('search.Depht', 1).build();
  expect(configuration.getUnusedReport()).toMatchObject([{ suggestion: 'search.depth' }]);
});

it('describes its options', () => {
  expect(describeOptions(Guided)).toMatchObject([
    { key: 'search.depth', type: 'integer, at least 1', default: '5', description: 'How deep.', secure: true },
    { key: 'search.verbose', type: 'boolean', default: undefined, secure: false },
    { key: 'search.time.limit', type: 'time span, in ms without a unit', default: '10s' },
    { key: 'guided.hints', type: 'list of choice', default: 'a', values: ['a', 'b'] },
  ]);
});

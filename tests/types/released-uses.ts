// Turns the API report of a release into a program that uses each of its declarations as a type.
import ts from 'typescript';

const isPublic = (member) =>
  !ts.isConstructorDeclaration(member) &&
  (ts.getCombinedModifierFlags(member) &
    (ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static)) ===
    0;

const memberText = (member) => member.getText().replace(/^abstract /, '');

/** `ContextOptions` is declared as option classes less some keys. It was the keys that those classes had then. */
const withReleasedKeys = (heritage, classes) =>
  heritage.replace(/(?<=Omit<)\w+/g, (name) => {
    const keys = classes
      .get(name)
      ?.members.filter(isPublic)
      .map((member) => `'${member.name.getText()}'`);
    return keys === undefined ? name : `Pick<${name}, ${keys.join(' | ')}>`;
  });

/** One line for each use, which starts with a comment that names it. `Then` is what the release declared. */
function usesOf(declaration, classes) {
  const name = declaration.name.text;
  const parameters = declaration.typeParameters ?? [];
  const generic = parameters.length === 0 ? '' : `<${parameters.map((each) => each.getText())},>`;
  const now = parameters.length === 0 ? name : `${name}<${parameters.map((each) => each.name.text)}>`;
  const use = (what, body) => `/* ${what} */ void (${generic}() => { ${body} });`.replace(/\n\s*/g, ' ');
  const fits = (from, to) => `const _: ${to} = null! as ${from};`;
  const bothWays = (then) => [
    use(`${name} is read`, `${then} ${fits(now, 'Then')}`),
    use(`${name} is made`, `${then} ${fits('Then', now)}`),
  ];
  if (ts.isTypeAliasDeclaration(declaration)) {
    // The compiler cannot compare two conditional types, and the report leaves out what is not exported.
    const text = declaration.type.getText();
    return / extends |typeof |TallyOf/.test(text) ? [] : bothWays(`type Then = ${text};`);
  }
  if (ts.isInterfaceDeclaration(declaration)) {
    const heritage = withReleasedKeys(declaration.heritageClauses?.[0].getText() ?? '', classes);
    return bothWays(`interface Then ${heritage} { ${declaration.members.map(memberText).join(' ')} }`);
  }
  if (ts.isFunctionDeclaration(declaration)) {
    const signature = declaration.getText().replace(`export function ${name}`, '');
    return [`/* ${name} is called */ { const _: { ${signature} } = null! as typeof ${name}; }`.replace(/\n\s*/g, ' ')];
  }
  const members = declaration.members.filter(isPublic);
  return [...new Set(members.map((member) => member.name.getText()))]
    .filter((key) => /^\w+$/.test(key))
    .flatMap((key) => {
      const own = members.filter((member) => member.name.getText() === key);
      const then = `interface Then { ${own.map(memberText).join(' ').replaceAll('): this;', `): ${now};`)} }`;
      const [ofNow, ofThen] = [`${now}['${key}']`, `Then['${key}']`];
      const uses = [use(`${name}.${key} is used`, `${then} ${fits(ofNow, ofThen)}`)];
      if (!ts.isMethodDeclaration(own[0]) || own[0].type?.kind === ts.SyntaxKind.TypePredicate) return uses;
      return [
        ...uses,
        use(`${name}.${key} is wrapped`, `${then} ${fits('Then', `Pick<${now}, '${key}'>`)}`),
        use(`the ReturnType of ${name}.${key}`, `${then} ${fits(`ReturnType<${ofNow}>`, `ReturnType<${ofThen}>`)}`),
      ];
    });
}

/** The names in the old declarations stand for today's types, as they do in a user's program. */
export function programFromReport(report, entry) {
  const text = /```ts\n(.*)```/s.exec(report)[1].replace(/^\s*\/\/.*$/gm, '');
  const { statements } = ts.createSourceFile('report.ts', text, ts.ScriptTarget.Latest, true);
  const declarations = statements.filter((each) => each.name !== undefined && each.getText().startsWith('export '));
  const names = new Set(declarations.map(({ name }) => name.text));
  const classes = new Map(declarations.filter(ts.isClassDeclaration).map((each) => [each.name.text, each]));
  return [
    ...statements.filter(ts.isImportDeclaration).map((each) => each.getText()),
    `import type { ${[...names]} } from '${entry}';`,
    ...declarations.flatMap((each) => usesOf(each, classes)),
  ];
}

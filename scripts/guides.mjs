// Runs each program in docs/guides and writes its page: the `///` lines as prose, and each block of code with what it
// printed. With --check it writes nothing, and fails when a page is stale. Names after the flags select guides.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const docs = join(import.meta.dirname, '..', 'docs');
const endOfBlock = '\u001e';
const patience = 300_000;
const asMarkdown = '<!-- markdown -->\n';

/** Runs of lines that are all prose or all code. */
function blocksOf(source) {
  const blocks = [];
  for (const line of source.trimEnd().split('\n')) {
    const isProse = /^\/\/\/( |$)/.test(line);
    if (blocks.at(-1)?.isProse !== isProse) blocks.push({ isProse, lines: [] });
    blocks.at(-1).lines.push(isProse ? line.slice(4) : line);
  }
  return blocks
    .map(({ isProse, lines }) => ({ isProse, text: lines.join('\n').replace(/^\n+|\n+$/g, '') }))
    .filter(({ text }) => text);
}

/** What each block of code prints. */
function outputsOf(name, blocks) {
  const marked = join(docs, 'guides', `.${name}.running.mts`);
  const mark = `\nprocess.stdout.write(${JSON.stringify(endOfBlock)});\n`;
  writeFileSync(marked, blocks.map(({ text }) => text + mark).join(''));
  try {
    const env = { ...process.env, FORCE_COLOR: '0' };
    const options = { encoding: 'utf8', cwd: join(docs, '..'), env, timeout: patience };
    return execFileSync(process.execPath, ['--import', 'tsx', marked], options).split(endOfBlock);
  } finally {
    rmSync(marked);
  }
}

function pageOf(name) {
  const blocks = blocksOf(readFileSync(join(docs, 'guides', `${name}.mts`), 'utf8'));
  const outputs = outputsOf(
    name,
    blocks.filter(({ isProse }) => !isProse),
  );
  const parts = blocks.map(({ isProse, text }) => {
    if (isProse) return text;
    const output = outputs.shift().trimEnd();
    // A block that prints Markdown is there for its table, and its code is not shown.
    if (output.startsWith(asMarkdown)) return output.slice(asMarkdown.length);
    return `\`\`\`ts\n${text}\n\`\`\`${output && `\n\n\`\`\`text\n${output}\n\`\`\``}`;
  });
  return `<!-- Written by "npm run guides" from docs/guides/${name}.mts. Edit that file. -->\n\n${parts.join('\n\n')}\n`;
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { check: { type: 'boolean' } } });
const guides = readdirSync(join(docs, 'guides')).flatMap((file) => /^([a-z-]+)\.mts$/.exec(file)?.[1] ?? []);
for (const name of positionals.length > 0 ? positionals : guides) {
  const [path, page] = [join(docs, `${name}.md`), pageOf(name)];
  if (!values.check) writeFileSync(path, page);
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== page) {
    console.error(`docs/${name}.md is stale. Run "npm run guides".`);
    process.exitCode = 1;
  }
}

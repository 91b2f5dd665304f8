import type { Language, Program } from '../messages';
import { byId } from './dom';
import { Editor } from './editor';
import { examples } from './examples';
import { fragmentOf, programIn } from './link';
import { Results } from './results';

const menu = byId<HTMLSelectElement>('examples');
const shareButton = byId('share');
const languageTabs = [...document.querySelectorAll<HTMLInputElement>('[name=language]')];
/** What was last in the editor under each language. */
const drafts = new Map<Language, Program>();

const editor = new Editor(byId('editor'), { onRun: () => results.run(), onEdit: () => (menu.value = '') });
const results = new Results(editor);

function open(program: Program, note = 'Press Run. Z3 solves it here, in your browser.'): void {
  if (editor.program.text !== '') drafts.set(editor.program.language, editor.program);
  editor.program = program;
  menu.value = examples.find(({ text }) => text === program.text)?.title ?? '';
  for (const tab of languageTabs) tab.checked = tab.value === program.language;
  results.clear(note);
}

async function openLink(): Promise<void> {
  if (location.hash === '') return;
  try {
    open(await programIn(location.hash), 'This program came with the link. It runs only when you press Run.');
  } catch {
    results.clear('This link holds no program that can be read. It may have been cut short.');
  }
}

async function share(): Promise<void> {
  try {
    history.replaceState(null, '', await fragmentOf(editor.program));
  } catch (error) {
    return results.clear((error as Error).message);
  }
  try {
    await navigator.clipboard.writeText(location.href);
    shareButton.textContent = 'Copied';
  } catch {
    shareButton.textContent = 'In the address bar';
  }
  setTimeout(() => (shareButton.textContent = 'Copy link'), 2000);
}

menu.append(Object.assign(new Option('Examples', ''), { hidden: true }));
for (const tab of languageTabs) {
  const own = examples.filter(({ language }) => language === tab.value);
  const group = Object.assign(document.createElement('optgroup'), { label: tab.parentElement!.textContent });
  group.append(...own.map(({ title }) => new Option(title)));
  menu.append(group);
  tab.onchange = () => open(drafts.get(tab.value as Language) ?? own[0]);
}
menu.onchange = () => open(examples.find(({ title }) => title === menu.value)!);
shareButton.onclick = share;
byId('stop').onclick = () => results.stop();
byId('run').onclick = () => {
  results.run();
  // On a narrow screen the results lie below the editor.
  byId('status').scrollIntoView({ block: 'nearest', behavior: 'smooth' });
};
onhashchange = openLink;
open(examples[0]);
await openLink();

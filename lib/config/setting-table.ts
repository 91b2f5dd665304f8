import type { Setting } from './setting';

/** What is left of a key in an environment variable, whose name has neither letter case nor dots. */
export const looseForm = (key: string): string => key.toLowerCase().replace(/[._-]/g, '');

/** Settings by key. The last one put wins, and one from the environment answers to every key of its loose form. */
export class SettingTable implements Iterable<Setting> {
  readonly #exact = new Map<string, Setting>();
  readonly #loose = new Map<string, Setting>();

  put(setting: Setting): void {
    if (setting.origin.kind === 'environment') {
      const form = looseForm(setting.key);
      const replaced = [...this.#exact.keys()].filter((key) => looseForm(key) === form);
      for (const key of replaced) this.#exact.delete(key);
      this.#loose.set(form, { ...setting, key: replaced[0] ?? setting.key });
    } else {
      // A variable of the same loose form stays, or a misspelt key could switch it off.
      this.#exact.set(setting.key, setting);
    }
  }

  get(key: string): Setting | undefined {
    return this.#exact.get(key) ?? this.#loose.get(looseForm(key));
  }

  delete(key: string): void {
    this.#exact.delete(key);
    this.#loose.delete(looseForm(key));
  }

  /** The settings, without the variables that a later key has replaced. */
  current(): Setting[] {
    const forms = new Set([...this.#exact.keys()].map(looseForm));
    return [...this].filter(({ key, origin }) => origin.kind !== 'environment' || !forms.has(looseForm(key)));
  }

  /** In an order that gives the same table when put again. */
  *[Symbol.iterator](): Iterator<Setting> {
    yield* this.#loose.values();
    yield* this.#exact.values();
  }
}

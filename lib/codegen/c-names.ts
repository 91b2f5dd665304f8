const keywords = new Set(
  `alignas alignof asm auto bool break case char const constexpr continue default defined do double else enum extern
  false float for goto if inline int long nullptr register restrict return short signed sizeof static static_assert
  struct switch thread_local true typedef typeof typeof_unqual union unsigned void volatile while
  main linux unix i386 sun mips sparc WIN32 WIN64 WINNT`.split(/\s+/),
);

/** What <stdint.h> defines or may come to define. */
const ofStandardHeader = /^(u?int\w*_t|(U?INT|PTRDIFF|SIG_ATOMIC|R?SIZE|WCHAR|WINT)\w*_(MIN|MAX|WIDTH|C))$/;

/** Whether a program may use the name: it is an identifier, and neither C nor a common compiler has taken it. */
export const isFreeInC = (name: string): boolean =>
  /^[A-Za-z]\w*$/.test(name) && !keywords.has(name) && !ofStandardHeader.test(name);

/** Hands out C identifiers, each once. */
export class CNames {
  private readonly taken = new Set<string>();
  private temporaries = 0;

  /** An identifier for each name. Those that are identifiers already stay as they are. */
  forAll(names: readonly string[]): string[] {
    const kept = names.map((name) => isFreeInC(name) && this.take(name));
    return names.map((name, at) => (kept[at] ? name : this.resembling(name)));
  }

  temporary(prefix: string): string {
    while (!this.take(`${prefix}${++this.temporaries}`));
    return `${prefix}${this.temporaries}`;
  }

  private resembling(name: string): string {
    const letters = name.replace(/\W+/g, '_');
    const stem = isFreeInC(letters) ? letters : `v_${letters}`;
    return this.take(stem) ? stem : this.temporary(`${stem}_`);
  }

  private take(identifier: string): boolean {
    return !this.taken.has(identifier) && Boolean(this.taken.add(identifier));
  }
}

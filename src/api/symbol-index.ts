import { languageOf } from "../languages/emacs-lisp/files.js";
import { Keymaps } from "../languages/emacs-lisp/sources/keymaps.js";
import type { MacroNames } from "../languages/emacs-lisp/sources/macro-names.js";
import { macroNames } from "../languages/emacs-lisp/sources/macro-names.js";
import type { Typings } from "../languages/typescript/sources/typings.js";
import type { Namespace } from "../model/document.js";
import { wordsOf } from "../sources/read-source.js";
import { append, groupBy } from "../util/collections.js";
import type { ApiSymbol, Facts, NamePattern, Obsolescence, Origin, PastOfName } from "./facts.js";
import { prefixOf } from "./facts.js";
import { Packages } from "./packages.js";
import type { Segment } from "./segment.js";
import { bindingsOf } from "./segment.js";
import { SymbolTable } from "./symbol-table.js";
import { hashOf, WordSet, type Words } from "./word-set.js";

const MAX_ALIAS_HOPS = 10;
const MIN_PATTERN_LETTERS = 4;

export function where({ file, line }: Origin): string {
  return `${file}:${line}`;
}

/** Generated autoloads repeat what other files say, and a message should point to those. */
function byAuthority(a: Origin, b: Origin): number {
  return Number(/loaddefs|autoloads/.test(a.file)) - Number(/loaddefs|autoloads/.test(b.file));
}

/** What the code defines: the project's own, and then Emacs's. */
export class ApiIndex {
  readonly classes = new Map<string, Facts["classes"]>();
  /** The first parts of the project's own names. */
  readonly prefixes: string[];
  readonly customConstruction = new Set<string>();

  readonly packages: Packages;

  /** Filled by --history. */
  history = new Map<string, PastOfName>();
  /** Whether the index knows Emacs's primitives. */
  readonly hasPrimitives: boolean;
  private readonly families = new Map<string, string[] | undefined>();
  private readonly symbols: [SymbolTable, SymbolTable];
  private readonly words: Words;
  private readonly emacsWords: Words;
  private readonly calledObsolete: Set<string>;
  private readonly found = new Map<string, ApiSymbol[]>();
  private readKeymaps: Keymaps | undefined;
  private readonly aliases = new Map<string, string[]>();
  private readonly obsolete = new Map<string, Obsolescence[]>();
  private readonly ownObsolete = new Set<Obsolescence>();
  private readonly macroNames: MacroNames[];
  private readonly patterns: NamePattern[];
  /** By their last two characters, or their first two if they end in the hole. */
  private readonly patternsByEnd: Map<string, NamePattern[]>;

  /** `interned` are the symbols that a running Emacs has. */
  constructor(
    private readonly own: Segment,
    private readonly emacs: Segment,
    interned: string[],
    readonly typings: Typings | undefined,
    /** `keymaps` must not be asked before this is settled. */
    readonly complete: Promise<void>,
  ) {
    this.symbols = [new SymbolTable(own.symbols), new SymbolTable(emacs.symbols)];
    [this.words, this.emacsWords] = [wordsOf(own.words), wordsOf(emacs.words)];
    for (const name of interned) this.emacsWords.code.add(name);
    this.prefixes = [...own.families.keys()];
    this.packages = new Packages(own, emacs);
    for (const entry of own.obsolete) this.ownObsolete.add(entry);
    const all = [own, emacs];
    for (const segment of all) this.add(segment);
    this.calledObsolete = new Set(all.flatMap(({ calledObsolete }) => calledObsolete));
    this.patterns = all.flatMap(({ patterns }) => patterns);
    this.patternsByEnd = groupBy(this.patterns, ({ prefix, suffix }) =>
      suffix === "" ? prefix.slice(0, 2) : suffix.slice(-2),
    );
    const known = { patterns: this.patterns, structs: [...emacs.structs, ...own.structs] };
    this.macroNames = all.map((each) => each.macroNames ?? macroNames(each, known, (name) => this.defines(name)));
    this.hasPrimitives = this.defines("car");
  }

  private add({ aliases, obsolete, classes, customConstruction }: Segment): void {
    for (let at = 0; at < aliases.length; at += 2) append(this.aliases, aliases[at], aliases[at + 1]);
    for (const entry of obsolete) append(this.obsolete, entry.name, entry);
    for (const shape of classes) append(this.classes, shape.name, shape);
    for (const name of customConstruction) this.customConstruction.add(name);
  }

  get keymaps(): Keymaps {
    this.readKeymaps ??= new Keymaps(bindingsOf(this.own), bindingsOf(this.emacs));
    return this.readKeymaps;
  }

  /** The project's own names with this first part. */
  familyOf(prefix = "-"): string[] | undefined {
    if (!this.families.has(prefix)) this.families.set(prefix, this.own.families.get(prefix)?.split("\n"));
    return this.families.get(prefix);
  }

  /** Whether one of the project's own names starts so. */
  hasNameStarting(stem: string): boolean {
    const names = this.own.families.get(prefixOf(stem) ?? "-") ?? "";
    return names.startsWith(stem) || names.includes(`\n${stem}`);
  }

  isAmong(kind: keyof MacroNames, name: string): boolean {
    return this.macroNames.some((each) => new WordSet(each[kind]).has(name));
  }

  defines(name: string): boolean {
    return this.symbols[0].has(name) || this.symbols[1].has(name);
  }

  /** The defined names that are one of the prefixes and then `rest`. */
  completions(prefixes: readonly string[], rest: string): string[] {
    const [own, emacs] = this.symbols;
    // To spell out each name would take longer than to look for it.
    const likely = prefixes.filter((prefix) => {
      const hash = hashOf(rest, hashOf(prefix));
      return own.mayHave(hash) || emacs.mayHave(hash);
    });
    return likely.map((prefix) => prefix + rest).filter((name) => this.defines(name));
  }

  /** Real definitions come before declarations. */
  definitions(name: string, kind?: ApiSymbol["kind"]): readonly ApiSymbol[] {
    let all = this.found.get(name);
    if (!all) {
      all = this.symbols[0].get(name).concat(this.symbols[1].get(name));
      all.sort((a, b) => Number(a.declared ?? false) - Number(b.declared ?? false) || byAuthority(a, b));
      this.found.set(name, all);
    }
    return kind === undefined ? all : all.filter((symbol) => symbol.kind === kind);
  }

  /** The definitions that a call of `name` may reach, through aliases. Empty if one of them is out of sight. */
  callables(name: string, hops = MAX_ALIAS_HOPS): ApiSymbol[] {
    const all: ApiSymbol[] = [];
    for (const symbol of this.definitions(name)) {
      if (symbol.kind !== "function" || symbol.declared) continue;
      const reached =
        symbol.aliasOf === undefined ? [symbol] : hops > 0 ? this.callables(symbol.aliasOf, hops - 1) : [];
      if (reached.length === 0) return [];
      all.push(...reached);
    }
    return all;
  }

  aliasesOf(name: string): string[] {
    return this.aliases.get(name) ?? [];
  }

  obsolescence(name: string, kind?: Namespace): Obsolescence[] {
    return (
      this.obsolete
        .get(name)
        ?.filter((entry) => kind === undefined || entry.kind === kind)
        .sort(byAuthority) ?? []
    );
  }

  /** Whether the code defines the name as other kinds only, with nothing in sight that could define it as this one. */
  isOnlyOtherKind(name: string, kind: Namespace): boolean {
    const all = this.definitions(name);
    if (all.every(({ declared }) => declared) || all.some((symbol) => symbol.kind === kind)) return false;
    return !this.isAmong("givenToDefiners", name) && !this.isAmong("generated", name) && !this.obsolete.has(name);
  }

  /** Whether the code defines the name, uses it, or has a macro that is seen to make it. */
  knows(name: string): boolean {
    if (this.uses(name) || this.emacsWords.code.has(name) || this.defines(name) || this.isAmong("generated", name))
      return true;
    // A mode runs its hook and looks up its map whether or not anything declares them.
    const mode = /^(.*-mode)-(?:hook|map)$/.exec(name)?.[1];
    return mode !== undefined && (this.defines(mode) || this.isAmong("givenToMacros", mode));
  }

  /** Whether the project's own code has the name. */
  uses(name: string): boolean {
    return this.words.code.has(name);
  }

  /** Whether the project's code names it, but nothing in sight could define it. */
  onlyUses(name: string): boolean {
    if (this.defines(name) || !this.uses(name) || this.emacsWords.code.has(name)) return false;
    return !this.isAmong("generated", name) && !this.isAmong("givenToMacros", name) && !this.mayBuild(name);
  }

  /** Whether a declaration or a docstring calls the name obsolete. */
  isRetired(name: string): boolean {
    return this.obsolete.has(name) || this.calledObsolete.has(name);
  }

  isAllLisp(prefix: string): boolean {
    const family = this.familyOf(prefix) ?? [];
    return family.every((name) => this.definitions(name).every(({ file }) => languageOf(file) === "lisp"));
  }

  /** Whether the project once had this prefix, as its obsolete names show. */
  hadPrefix(prefix: string): boolean {
    return [...this.ownObsolete].some(({ name }) => name.startsWith(prefix));
  }

  isOwnName(name: string): boolean {
    return this.symbols[0].has(name);
  }

  isOwn(entry: Obsolescence): boolean {
    return this.ownObsolete.has(entry);
  }

  /** Whether a comment or a string in the code has the name. */
  mentions(name: string): boolean {
    const parts = name.match(/[A-Za-z0-9-]*-[A-Za-z0-9-]*/g);
    return parts?.every((part) => this.words.text.has(part) || this.emacsWords.text.has(part)) ?? false;
  }

  /** Whether some code builds names of this shape from a part that it has. */
  mayBuild(name: string, fromAnything = false): boolean {
    // A loop makes a numbered series, of which the first is often written out.
    if (/-\d+$/.test(name) && ["0", "1"].some((first) => this.defines(name.replace(/\d+$/, first)))) return true;
    const stems = [...name.matchAll(/[-/:]/g)].map(({ index }) => name.slice(0, index));
    if (
      stems.some((stem) => this.isAmong("givenToStrangers", stem) && /[-/]/.test(stem) && !this.packages.own.has(stem))
    )
      return true;
    const candidates = [name.slice(0, 2), name.slice(-2), name.slice(-1)].flatMap(
      (end) => this.patternsByEnd.get(end) ?? [],
    );
    return candidates.some(({ prefix, suffix, builder = "" }) => {
      if (!name.startsWith(prefix) || !name.endsWith(suffix)) return false;
      const middle = name.slice(prefix.length, name.length - suffix.length);
      if (prefix.length + suffix.length < MIN_PATTERN_LETTERS || middle === "") return false;
      // A bare package prefix would fit every name of the package, and a bare suffix the names of every package.
      const isSpecific =
        prefix === "" ? prefixOf(builder) === prefixOf(name) : suffix !== "" || prefixOf(prefix, 2) !== undefined;
      return (
        isSpecific &&
        (this.knows(middle) || (fromAnything && prefix !== "" && !this.packages.own.has(prefix.slice(0, -1))))
      );
    });
  }
}

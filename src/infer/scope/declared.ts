// What a module has declared so far. It is the top-level scope while the module is checked, and its
// interface afterwards.
import type { Constructor, Field, Global, ModuleInterface, Namespace, TypeDeclaration } from "../types/types.ts";

const NOTHING: readonly never[] = [];

export function addTo<Key, Entry>(table: Map<Key, Entry[]>, name: Key, entry: Entry): void {
  const entries = table.get(name);
  if (entries === undefined) table.set(name, [entry]);
  else entries.push(entry);
}

function latestFirst<Entry>(entries: Entry[] | undefined): readonly Entry[] {
  if (entries === undefined) return NOTHING;
  return entries.length === 1 ? entries : entries.slice().reverse();
}

export class Declared implements ModuleInterface {
  readonly name: string;
  readonly erlangName: string;
  readonly values = new Map<string, Global>();
  // The entries of each name are in the order declared.
  readonly typesByName = new Map<string, TypeDeclaration[]>();
  readonly constructorsByName = new Map<string, Constructor[]>();
  readonly fieldsByName = new Map<string, Field[]>();
  private readonly ordered: (TypeDeclaration | Constructor)[] = [];
  private readonly exceptionNames = new Set<string>();
  /** If this is only what follows an `open`, the whole module, which is given every addition too. */
  private readonly whole: Declared | null;
  mayHave: ((name: string) => boolean) | undefined = undefined;
  implementation: ModuleInterface | undefined = undefined;

  constructor(name: string, erlangName: string, whole: Declared | null = null) {
    this.name = name;
    this.erlangName = erlangName;
    this.whole = whole;
  }

  get isEmpty(): boolean {
    return this.values.size === 0 && this.ordered.length === 0;
  }

  addValue(global: Global): void {
    this.values.set(global.name, global);
    this.whole?.addValue(global);
  }

  addType(declaration: TypeDeclaration): void {
    const earlier = this.typesByName.get(declaration.name);
    if (this.whole !== null) this.whole.addType(declaration);
    else if (earlier !== undefined) earlier[earlier.length - 1].hiddenIndex = earlier.length;
    addTo(this.typesByName, declaration.name, declaration);
    this.ordered.push(declaration);
  }

  /** For a type already added, once its body is set. */
  addMembers(declaration: TypeDeclaration): void {
    const { body } = declaration;
    this.whole?.addMembers(declaration);
    if (body.kind === "variant") for (const each of body.constructors) addTo(this.constructorsByName, each.name, each);
    else if (body.kind === "record") for (const each of body.fields) addTo(this.fieldsByName, each.name, each);
  }

  addException(exception: Constructor): void {
    addTo(this.constructorsByName, exception.name, exception);
    this.exceptionNames.add(exception.name);
    this.ordered.push(exception);
    this.whole?.addException(exception);
  }

  value(name: string): Global | undefined {
    return this.values.get(name);
  }

  type(name: string): TypeDeclaration | undefined {
    return this.typesByName.get(name)?.at(-1);
  }

  hiddenType(name: string, hiddenIndex: number): TypeDeclaration | undefined {
    const declaration = this.typesByName.get(name)?.[hiddenIndex - 1];
    return declaration?.hiddenIndex === hiddenIndex ? declaration : undefined;
  }

  declarations(): readonly (TypeDeclaration | Constructor)[] {
    return this.ordered;
  }

  constructors(name: string): readonly Constructor[] {
    return latestFirst(this.constructorsByName.get(name));
  }

  fields(name: string): readonly Field[] {
    return latestFirst(this.fieldsByName.get(name));
  }

  names(namespace: Namespace): readonly string[] {
    switch (namespace) {
      case "value":
        return [...this.values.keys()];
      case "type":
        return [...this.typesByName.keys()];
      case "constructor":
        return [...this.constructorsByName]
          .filter(([, entries]) => entries.some((entry) => entry.owner.body.kind === "variant"))
          .map(([name]) => name);
      case "exception":
        return [...this.exceptionNames];
      case "field":
        return [...this.fieldsByName.keys()];
    }
  }
}

/** Stands for a module that could not be read. The reason has been reported, so any use of it passes. */
export function unreadableModule(name: string): ModuleInterface {
  const module = new Declared(name, "");
  module.mayHave = (): boolean => true;
  return module;
}

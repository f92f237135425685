// Reads the format of `stored-interface.ts`. An entry becomes types only when it is asked for, and is checked
// then, so any look-up may throw `StoredInterfaceError`; nothing else is thrown, whatever the text.

import { fitsAtom, MAX_ARITY } from "../../modules/limits.ts";
import { MAX_TYPE_DEPTH, MAX_TYPE_SIZE } from "../limits.ts";
import { addTo } from "../scope/declared.ts";
import { applyDeclaration, exnType, findBuiltinType } from "../types/builtins.ts";
import { somePart } from "../types/expand.ts";
import type {
  Constructor,
  Field,
  Global,
  Linkage,
  ModuleInterface,
  Namespace,
  Type,
  TypeBody,
  TypeDeclaration,
  TypeVariable,
} from "../types/types.ts";
import { arrowType, declareType, genericVariable, tupleType } from "../types/types.ts";
import { readHeader, type StoredHeader, StoredInterfaceError, type UsedType } from "./stored-header.ts";
import { digestOf } from "./stored-interface.ts";

/** Must give the same object each time for a module, `Pervasives` included. */
type FindModule = (name: string, moduleId: string) => ModuleInterface | undefined;
type Entry = readonly unknown[];
/** A declaration's variables are its parameters; a value's are made as they are met. */
type Variables = { readonly fixed: readonly TypeVariable[] } | { readonly met: TypeVariable[] };

export function decodeInterface(stored: string | StoredHeader, findModule: FindModule): ModuleInterface {
  return new StoredInterface(typeof stored === "string" ? readHeader(stored) : stored, findModule);
}

/** Positions in the list of declarations, by name, in order. */
type Index = Record<Exclude<Namespace, "value">, Map<string, number[]>>;

class StoredInterface implements ModuleInterface {
  readonly name: string;
  readonly erlangName: string;
  private readonly uses: readonly UsedType[];
  private readonly usedTypes = new Map<number, TypeDeclaration>();
  private readonly storedDeclarations: Entry;
  private readonly storedValues: Entry;
  private readonly findModule: FindModule;
  private readonly globals = new Map<string, Global>();
  private readonly decoded = new Map<number, TypeDeclaration | Constructor>();
  /** Types whose bodies are still to be read. A queue, since types may refer to one another in a long chain. */
  private readonly unfinished: { declaration: TypeDeclaration; entry: Entry }[] = [];
  private valueIndex: Map<string, Entry> | null = null;
  private declarationIndex: Index | null = null;

  constructor({ name, erlangName, uses, declarations, values }: StoredHeader, findModule: FindModule) {
    this.name = name;
    this.erlangName = erlangName;
    this.uses = uses;
    this.storedDeclarations = declarations;
    this.storedValues = values;
    this.findModule = findModule;
  }

  value(name: string): Global | undefined {
    let global = this.globals.get(name);
    if (global !== undefined) return global;
    const entry = this.values().get(name);
    if (entry === undefined) return undefined;
    const type = this.readType(entry[1], { met: [] }, 0);
    global = { name, module: this.name, erlangModule: this.erlangName, type, linkage: this.readLinkage(entry) };
    this.globals.set(name, this.finish(global));
    return global;
  }

  type(name: string): TypeDeclaration | undefined {
    return this.finish(this.ownType(name, 0));
  }

  hiddenType(name: string, hiddenIndex: number): TypeDeclaration | undefined {
    return this.finish(this.ownType(name, hiddenIndex));
  }

  declarations(): readonly (TypeDeclaration | Constructor)[] {
    return this.storedDeclarations.map((_, position) => this.finish(this.declarationAt(position)));
  }

  constructors(name: string): readonly Constructor[] {
    const { constructor: variants, exception } = this.index();
    if (!variants.has(name) && !exception.has(name)) return [];
    const positions = (variants.get(name) ?? []).concat(exception.get(name) ?? []).sort((left, right) => right - left);
    return positions.flatMap((position) => {
      const found = this.finish(this.declarationAt(position));
      if ("tag" in found) return [found];
      return found.body.kind === "variant" ? found.body.constructors.filter((each) => each.name === name) : [];
    });
  }

  fields(name: string): readonly Field[] {
    const positions = this.index().field.get(name);
    if (positions === undefined) return [];
    return positions.toReversed().flatMap((position) => {
      const found = this.finish(this.declarationAt(position));
      return "body" in found && found.body.kind === "record"
        ? found.body.fields.filter((each) => each.name === name)
        : [];
    });
  }

  names(namespace: Namespace): readonly string[] {
    return [...(namespace === "value" ? this.values() : this.index()[namespace]).keys()];
  }

  private damaged(): never {
    throw new StoredInterfaceError("damaged", this.name, "is damaged");
  }

  private list(value: unknown): Entry {
    return Array.isArray(value) ? value : this.damaged();
  }

  private text(value: unknown): string {
    return typeof value === "string" ? value : this.damaged();
  }

  private atom(value: unknown): string {
    return typeof value === "string" && fitsAtom(value) ? value : this.damaged();
  }

  private flag(value: unknown): boolean {
    return typeof value === "boolean" ? value : this.damaged();
  }

  private integer(value: unknown, least: number, most: number): number {
    return typeof value === "number" && Number.isInteger(value) && value >= least && value <= most
      ? value
      : this.damaged();
  }

  private values(): Map<string, Entry> {
    if (this.valueIndex === null) {
      const index = new Map<string, Entry>();
      for (let position = 0; position < this.storedValues.length; position++) {
        const entry = this.list(this.storedValues[position]);
        index.set(this.atom(entry[0]), entry);
      }
      this.valueIndex = index;
    }
    return this.valueIndex;
  }

  private index(): Index {
    if (this.declarationIndex !== null) return this.declarationIndex;
    const index: Index = { type: new Map(), constructor: new Map(), exception: new Map(), field: new Map() };
    for (let position = 0; position < this.storedDeclarations.length; position++) {
      const entry = this.list(this.storedDeclarations[position]);
      const kind = entry[0];
      addTo(kind === "exception" ? index.exception : index.type, this.text(entry[1]), position);
      if (kind !== "variant" && kind !== "record") continue;
      const members = kind === "variant" ? index.constructor : index.field;
      for (const member of this.list(entry[3])) addTo(members, this.text(this.list(member)[0]), position);
    }
    this.declarationIndex = index;
    return index;
  }

  private ownType(name: string, hiddenIndex: number): TypeDeclaration | undefined {
    const position = this.index()
      .type.get(name)
      ?.at(hiddenIndex - 1);
    const found = position === undefined ? undefined : this.declarationAt(position);
    return found !== undefined && "body" in found && found.hiddenIndex === hiddenIndex ? found : undefined;
  }

  /** A type's body is read by the next `finish`. */
  private declarationAt(position: number): TypeDeclaration | Constructor {
    let found = this.decoded.get(position);
    if (found !== undefined) return found;
    const entry = this.list(this.storedDeclarations[position]);
    const name = this.text(entry[1]);
    if (entry[0] === "exception") {
      found = this.readConstructor(entry.slice(1), exnType.declaration);
    } else {
      found = declareType(name, this.name, this.integer(entry[2], 0, MAX_TYPE_SIZE), this.erlangName);
      const namesakes = this.index().type.get(name) ?? [];
      if (namesakes.at(-1) !== position) found.hiddenIndex = namesakes.indexOf(position) + 1;
      this.unfinished.push({ declaration: found, entry });
    }
    this.decoded.set(position, found);
    return found;
  }

  private finish<Result>(result: Result): Result {
    for (let next = this.unfinished.pop(); next !== undefined; next = this.unfinished.pop()) {
      const body = this.readBody(next.entry, next.declaration);
      if (body.kind === "alias" && leadsTo(body.type, next.declaration)) this.damaged();
      next.declaration.body = body;
    }
    return result;
  }

  private readBody(entry: Entry, owner: TypeDeclaration): TypeBody {
    const variables = { fixed: owner.parameters };
    switch (entry[0]) {
      case "abstract":
        return { kind: "abstract" };
      case "alias":
        return { kind: "alias", type: this.readType(entry[3], variables, 0) };
      case "variant":
        return {
          kind: "variant",
          constructors: this.list(entry[3]).map((each) => this.readConstructor(this.list(each), owner)),
        };
      case "record": {
        const fields = this.list(entry[3]).map((each, index): Field => {
          const [name, mutable, type, key] = this.list(each);
          return {
            name: this.text(name),
            index,
            mutable: this.flag(mutable),
            key: key === undefined ? undefined : this.text(key),
            type: this.readType(type, variables, 0),
            owner,
          };
        });
        return { kind: "record", fields };
      }
      default:
        return this.damaged();
    }
  }

  private readConstructor(entry: Entry, owner: TypeDeclaration): Constructor {
    const payload = this.readTypes(entry, 2, { fixed: owner.parameters }, 0);
    return { name: this.text(entry[0]), tag: this.atom(entry[1]), payload, owner };
  }

  private readLinkage(entry: Entry): Linkage {
    switch (entry[2]) {
      case "function":
        return { kind: "function", arity: this.integer(entry[3], 1, MAX_ARITY) };
      case "value":
        return { kind: "value" };
      case "primitive":
        return { kind: "primitive", name: this.text(entry[3]), arity: this.integer(entry[4], 0, MAX_ARITY) };
      case "external": {
        const callbackArities = this.list(entry[6]).map((arity) => this.integer(arity, -1, MAX_ARITY));
        return {
          kind: "external",
          module: this.atom(entry[3]),
          function: this.atom(entry[4]),
          arity: this.integer(callbackArities.length, 0, MAX_ARITY),
          dropsUnit: this.flag(entry[5]),
          callbackArities,
          returnsUnit: this.flag(entry[7]),
        };
      }
      default:
        return this.damaged();
    }
  }

  private readType(stored: unknown, variables: Variables, depth: number): Type {
    if (depth > MAX_TYPE_DEPTH) this.damaged();
    if (typeof stored === "string") return this.readNamed(stored, []);
    if (typeof stored === "number") {
      if ("fixed" in variables) return variables.fixed[stored] ?? this.damaged();
      if (stored === variables.met.length) variables.met.push(genericVariable(stored));
      return variables.met[stored] ?? this.damaged();
    }
    const entry = this.list(stored);
    if (entry[0] === "->") {
      const parameter = this.readType(entry[1], variables, depth + 1);
      const result = this.readType(entry[2], variables, depth + 1);
      return entry.length === 3
        ? arrowType(parameter, result)
        : arrowType(parameter, result, this.text(entry[3]), this.flag(entry[4]));
    }
    const parts = this.readTypes(entry, 1, variables, depth + 1);
    return entry[0] === "*" ? tupleType(parts) : this.readNamed(this.text(entry[0]), parts);
  }

  private readTypes(entry: Entry, from: number, variables: Variables, depth: number): Type[] {
    const types: Type[] = [];
    for (let index = from; index < entry.length; index++) types.push(this.readType(entry[index], variables, depth));
    return types;
  }

  private readNamed(reference: string, args: Type[]): Type {
    let declaration: TypeDeclaration | undefined;
    if (reference.startsWith("#")) {
      declaration = this.usedType(Number(reference.slice(1)));
    } else if (reference.startsWith(`${this.name}.`)) {
      const [name, hidden = "0"] = reference.slice(this.name.length + 1).split("/");
      declaration = this.ownType(name, Number(hidden));
    } else {
      declaration = findBuiltinType(reference);
    }
    return declaration?.parameters.length === args.length ? applyDeclaration(declaration, args) : this.damaged();
  }

  private usedType(index: number): TypeDeclaration {
    const known = this.usedTypes.get(index);
    if (known !== undefined) return known;
    const use = this.uses[index] ?? this.damaged();
    const other = this.findModule(use.module, use.moduleId);
    const found = use.hiddenIndex === 0 ? other?.type(use.name) : other?.hiddenType(use.name, use.hiddenIndex);
    if (found?.home !== use.moduleId || digestOf(found) !== use.digest) {
      const cause = other === undefined ? "whose module cannot be found" : "which has changed or gone";
      throw new StoredInterfaceError("stale", this.name, `mentions the type \`${use.module}.${use.name}\`, ${cause}`);
    }
    this.usedTypes.set(index, found);
    return found;
  }
}

/** Whether expanding the aliases read so far can get from `type` to `target`. */
function leadsTo(type: Type, target: TypeDeclaration): boolean {
  const bodies = new Set([type]);
  const isTarget = (part: Type): boolean => {
    if (part.kind !== "named") return false;
    if (part.declaration.body.kind === "alias") bodies.add(part.declaration.body.type);
    return part.declaration === target;
  };
  for (const body of bodies) if (somePart(body, isTarget)) return true;
  return false;
}

// Types as constants, which guide `inspect`. `lib/runtime/runtime_inspect.br` declares the form.
import { builtinConstructors, exnType } from "../../infer/types/builtins.ts";
import type { Constructor, ModuleInterface, Type, TypeDeclaration, TypeVariable } from "../../infer/types/types.ts";
import { resolve } from "../../infer/types/types.ts";
import { atom, boolean, type Constant, constantKey, integer, list, NIL, text, tuple } from "../ir/constant.ts";

/** Deeper than this, values speak for themselves. */
const MAX_DEPTH = 100;
/** A longer shape is an entry of the table, so that it is written once however often it is used. */
const MAX_SHAPE_KEY = 200;
const ANY = atom("any");

/** The attribute in which a module describes its exceptions to code that was compiled without them. */
export const EXCEPTIONS_ATTRIBUTE = "$bran_exceptions";

/** What `exn` stands for in one place. */
export interface KnownExceptions {
  /** The Bran name of the module whose exceptions are seen whole, with no abstract type in the way. */
  readonly currentModule: string;
  readonly modules: readonly ModuleInterface[];
}

/** Gives shapes, and gathers the declarations that they refer to by number. */
export class TypeTable {
  /** A declaration, or a long shape. */
  private readonly entries: (TypeDeclaration | Constant)[] = [];
  private readonly numbers = new Map<TypeDeclaration | string, number>();
  /** A type can be exponentially larger written out than in memory. */
  private readonly shapes = new WeakMap<Type, Constant>();

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  shapeOf(type: Type, depth = 0): Constant {
    const head = resolve(type);
    if (depth > MAX_DEPTH) return ANY;
    let shape = this.shapes.get(head);
    if (shape === undefined) {
      shape = this.outline(head, (part) => this.shapeOf(part, depth + 1));
      const key = constantKey(shape);
      if (key.length > MAX_SHAPE_KEY) shape = tuple([atom("alias"), this.numberOf(key, shape), NIL]);
      this.shapes.set(head, shape);
    }
    return shape;
  }

  /** The table, once every shape has been asked for. */
  finish(exceptions: () => KnownExceptions): Constant {
    const table: Constant[] = [];
    // Defining one entry can add others.
    for (const entry of this.entries) table.push("kind" in entry ? entry : this.define(entry, exceptions));
    return tuple(table);
  }

  constructors(all: readonly Constructor[], parameters: readonly TypeVariable[] = []): Constant {
    const payloadOf = ({ payload }: Constructor): Constant => list(payload.map((one) => this.written(one, parameters)));
    return list(all.map((one) => tuple([atom(one.tag), text(one.name), payloadOf(one)])));
  }

  private numberOf(key: TypeDeclaration | string, entry: TypeDeclaration | Constant): Constant {
    const number = this.numbers.get(key) ?? this.entries.push(entry);
    this.numbers.set(key, number);
    return integer(number);
  }

  private outline(head: Type, describe: (part: Type) => Constant): Constant {
    if (head.kind === "arrow" || head.kind === "variable") return ANY;
    if (head.kind === "tuple") return tuple([atom("tuple"), list(head.items.map(describe))]);
    const { declaration, args } = head;
    const { body } = declaration;
    if (body.kind === "abstract") return ANY;
    if (body.kind === "builtin" && body.name !== "exn") {
      if (["list", "array", "ref", "map"].includes(body.name)) return tuple([atom(body.name), ...args.map(describe)]);
      if (body.name === "bitstring") return atom("binary");
      return ["char", "string", "binary", "atom"].includes(body.name) ? atom(body.name) : ANY;
    }
    const number = this.numberOf(declaration, declaration);
    return tuple([atom(body.kind === "alias" ? "alias" : "named"), number, list(args.map(describe))]);
  }

  /** A part of a declaration, which is no longer than its source. */
  private written(type: Type, parameters: readonly TypeVariable[], depth = 0): Constant {
    const head = resolve(type);
    const index = head.kind === "variable" ? parameters.indexOf(head) : -1;
    if (index >= 0) return tuple([atom("parameter"), integer(index + 1)]);
    return depth > MAX_DEPTH ? ANY : this.outline(head, (part) => this.written(part, parameters, depth + 1));
  }

  private define({ name, body, parameters }: TypeDeclaration, exceptions: () => KnownExceptions): Constant {
    if (body.kind === "alias") return this.written(body.type, parameters);
    if (body.kind === "variant") return tuple([atom("variant"), this.constructors(body.constructors, parameters)]);
    if (body.kind === "record") {
      const fields = body.fields.map((field) =>
        tuple([text(field.name), boolean(field.mutable), this.written(field.type, parameters)]),
      );
      return tuple([atom("record"), atom(name), list(fields)]);
    }
    const { currentModule, modules } = exceptions();
    const declared = modules.flatMap(exceptionsOf);
    const own = [
      ...builtinConstructors.filter(isException),
      ...declared.filter((one) => isDeclaredBy(currentModule, one)),
    ];
    const others = declared.filter((one) => !isDeclaredBy(currentModule, one)).map(underFirstName);
    return tuple([atom("exceptions"), this.constructors(own), this.constructors(others)]);
  }
}

/** A type's shape, with a table of its own. */
export function describeType(type: Type, exceptions: KnownExceptions): [shape: Constant, table: Constant] {
  const table = new TypeTable();
  return [table.shapeOf(type), table.finish(() => exceptions)];
}

/** `exn` for the reports of a whole program. */
export function describeProgramExceptions(interfaces: readonly ModuleInterface[]): [shape: Constant, table: Constant] {
  return describeType(exnType, { currentModule: "", modules: interfaces.map((one) => one.implementation ?? one) });
}

/** The value of `EXCEPTIONS_ATTRIBUTE`, or null if the tags say all that there is to say. */
export function describeOwnExceptions(module: ModuleInterface): Constant | null {
  const own = exceptionsOf(module).filter((one) => one.payload.length > 0 && isDeclaredBy(module.name, one));
  if (own.length === 0) return null;
  const table = new TypeTable();
  const constructors = table.constructors(own);
  return list([tuple([constructors, table.finish(() => ({ currentModule: module.name, modules: [module] }))])]);
}

function isException(one: TypeDeclaration | Constructor): one is Constructor {
  return "owner" in one && one.owner === exnType.declaration;
}

function exceptionsOf(module: ModuleInterface): Constructor[] {
  return module.declarations().filter(isException);
}

function isDeclaredBy(module: string, { tag }: Constructor): boolean {
  return tag.startsWith(`${module}.`);
}

/** An alias is shown as the exception that it stands for. */
function underFirstName(exception: Constructor): Constructor {
  const first = /^(?!Elixir\.)[A-Z]\w*\.([A-Z][\w']*)$/.exec(exception.tag);
  return first === null ? exception : { ...exception, name: first[1] };
}

// Types in Bran's own syntax.

import { libraryModule } from "../../modules/library-names.ts";
import type { Constructor, Field, Type, TypeDeclaration, TypeVariable } from "../types/types.ts";
import { resolve } from "../types/types.ts";
import { printLiteral } from "./literal.ts";

/** How tightly the place of a type binds: anywhere, left of an arrow, or in a tuple or before a type's name. */
type Place = "top" | "parameter" | "operand";

/** Gives a variable the same name in every type that it prints. */
export class TypePrinter {
  private readonly module: string;
  private readonly limit: number;
  private readonly names = new Map<TypeVariable, string>();
  private readonly typesByText = new Map<string, TypeDeclaration>();
  private remaining = 0;

  /** Types of `module` go unqualified. After `limit` parts of one type, the rest is `...`. */
  constructor(module = "", limit = Number.POSITIVE_INFINITY) {
    this.module = module;
    this.limit = limit;
  }

  print(type: Type, place: Place = "top"): string {
    this.remaining = this.limit;
    return this.write(type, place);
  }

  /** Gives these variables their names now, in this order. */
  naming(variables: readonly TypeVariable[]): this {
    for (const variable of variables) this.variable(variable);
    return this;
  }

  /**
   * A hidden type is marked with its place among those of its name: `t/1`. Two types never get one name: the later is
   * qualified, and if their modules have one name too, marked with its module's id, as in `Map.t/bran_lib_map`.
   */
  name(declaration: TypeDeclaration): string {
    const { module, home: moduleId, hiddenIndex } = declaration;
    const name = hiddenIndex === 0 ? declaration.name : `${declaration.name}/${hiddenIndex}`;
    const qualified = `${module || "Pervasives"}.${name}`;
    const isNear = module === "" || module === this.module || moduleId === libraryModule("pervasives");
    for (const text of isNear ? [name, qualified] : [qualified]) {
      if ((this.typesByText.get(text) ?? declaration) !== declaration) continue;
      this.typesByText.set(text, declaration);
      return text;
    }
    return `${qualified}/${moduleId}`;
  }

  field({ mutable, name, type, key }: Field): string {
    const renamed = key === undefined ? "" : ` = ${printLiteral({ kind: "atom", value: key })}`;
    return `${mutable ? "mutable " : ""}${name} : ${this.print(type)}${renamed}`;
  }

  /** `Node of 'a tree * 'a` */
  variant({ name, payload }: Constructor): string {
    this.remaining = this.limit;
    return payload.length === 0 ? name : `${name} of ${this.writeAll(payload, "operand", " * ")}`;
  }

  /** `'a tree = Leaf | Node of 'a tree * 'a`. `tagOf` gives what follows a constructor. */
  declaration(declaration: TypeDeclaration, tagOf: (variant: Constructor) => string = () => ""): string {
    const head = this.print({ kind: "named", declaration, args: declaration.parameters });
    const body = declaration.body;
    switch (body.kind) {
      case "builtin":
      case "abstract":
        return head;
      case "alias":
        return `${head} = ${this.print(body.type)}`;
      case "variant":
        return `${head} = ${body.constructors.map((variant) => this.variant(variant) + tagOf(variant)).join(" | ")}`;
      case "record":
        return `${head} = { ${body.fields.map((field) => this.field(field)).join(", ")} }`;
    }
  }

  private write(start: Type, place: Place): string {
    if (this.remaining-- <= 0) return "...";
    const type = resolve(start);
    switch (type.kind) {
      case "variable":
        return this.variable(type);
      case "named": {
        const name = this.name(type.declaration);
        if (type.args.length === 0) return name;
        if (type.args.length === 1) return `${this.write(type.args[0], "operand")} ${name}`;
        return `(${this.writeAll(type.args, "top", ", ")}) ${name}`;
      }
      case "tuple": {
        const text = this.writeAll(type.items, "operand", " * ");
        return place === "operand" ? `(${text})` : text;
      }
      case "arrow": {
        const label = type.label === "" ? "" : `${type.optional ? "?" : ""}${type.label}:`;
        const text = `${label}${this.write(type.parameter, "parameter")} -> ${this.write(type.result, "top")}`;
        return place === "top" ? text : `(${text})`;
      }
    }
  }

  private writeAll(types: readonly Type[], place: Place, separator: string): string {
    const parts: string[] = [];
    for (let index = 0; index < types.length && parts.at(-1) !== "..."; index++)
      parts.push(this.write(types[index], place));
    return parts.join(separator);
  }

  private variable(variable: TypeVariable): string {
    let name = this.names.get(variable);
    if (name === undefined) {
      const index = this.names.size;
      // At level 0 it is weak: one type, not yet known, shared by all uses of a top-level value.
      const mark = variable.level === 0 ? "'_" : "'";
      name = `${mark}${String.fromCharCode(97 + (index % 26))}${index < 26 ? "" : Math.floor(index / 26)}`;
      this.names.set(variable, name);
    }
    return name;
  }
}

/** Types of `module` go unqualified. */
export function printType(type: Type, module = ""): string {
  return new TypePrinter(module).print(type);
}

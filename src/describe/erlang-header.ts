// A module's interface as a `.hrl` file: its records and types as Erlang sees them, and its functions' specs.

import { optionDeclaration, resultDeclaration, unitType } from "../infer/types/builtins.ts";
import { expand, somePart } from "../infer/types/expand.ts";
import type { BuiltinName, Constructor, Field, Global, ModuleInterface } from "../infer/types/types.ts";
import { type NamedType, resolve, type Type, type TypeDeclaration, type TypeVariable } from "../infer/types/types.ts";
import { atomText } from "../kernel/ir/erlang-text.ts";
import { MAX_ATOM_CHARACTERS } from "../modules/limits.ts";
import { exportedName } from "../modules/names.ts";

/** Erlang's own types, in any supported release. */
const RESERVED =
  /^(any|arity|atom|binary|bitstring|bool|boolean|byte|char|dynamic|float|function|identifier|integer|iodata|iolist|list|map|maybe_improper_list|mfa|module|neg_integer|nil|no_return|node|non_neg_integer|none|nonempty_(binary|bitstring|improper_list|list|maybe_improper_list|string)|number|pid|port|pos_integer|record|reference|string|term|timeout|tuple)$/;

const ANY = "term()";

/** The rest are opaque to Erlang. */
const BUILTINS: Partial<Record<BuiltinName, string>> = {
  unit: "{}",
  bool: "boolean()",
  int: "integer()",
  float: "float()",
  char: "char()",
  atom: "atom()",
  string: "unicode:unicode_binary()",
  binary: "binary()",
  bitstring: "bitstring()",
  pid: "pid()",
  port: "port()",
  reference: "reference()",
};

type NameVariable = (variable: TypeVariable) => string;

export function erlangHeader(module: ModuleInterface, sourceName: string): string {
  const writer = new HeaderWriter(module);
  const declarations = module.declarations();
  const types = declarations.filter((each) => "body" in each);
  const exceptions = declarations.filter((each) => "tag" in each);
  const values = module.names("value").flatMap((name) => module.value(name) ?? []);
  const guard = atomText(`${module.erlangName}.hrl`);
  const sections = [
    [`%% Written by \`bran -spec\` from ${sourceName}.`, `-ifndef(${guard}).`, `-define(${guard}, true).`],
    types.flatMap((each) => writer.record(each)),
    types.map((each) => writer.definition(each)),
    exceptions.map((each) => `%% Exception ${each.name}: error:${writer.variant(each, () => ANY)}`),
    values.flatMap((each) => writer.specs(each)).map((spec) => `%% ${spec}`),
    ["-endif."],
  ];
  return sections.flatMap((lines) => (lines.length === 0 ? [] : `${lines.join("\n")}\n`)).join("\n");
}

class HeaderWriter {
  private readonly names = new Map<TypeDeclaration, string>();

  constructor(module: ModuleInterface) {
    const taken = new Set(module.names("type"));
    for (const declaration of module.declarations()) {
      if ("tag" in declaration) continue;
      let name = declaration.hiddenIndex === 0 ? declaration.name : `${declaration.name}_${declaration.hiddenIndex}`;
      // Room for what is added below, within an atom's limit.
      name = name.slice(0, 240);
      if (name !== declaration.name || RESERVED.test(name)) while (taken.has(name)) name += "_";
      taken.add(name);
      this.names.set(declaration, atomText(name));
    }
  }

  record(declaration: TypeDeclaration): string[] {
    const { name, body } = declaration;
    if (body.kind !== "record" || !hasErlangRecord(declaration)) return [];
    const fields = body.fields.map((field) => `${atomText(field.name)} :: ${this.field(field, () => ANY)}`);
    return [`-record(${atomText(name)}, {${fields.join(", ")}}).`];
  }

  definition(declaration: TypeDeclaration): string {
    const used = new Set<TypeVariable>();
    const letter = (variable: TypeVariable): string => letterAt(declaration.parameters.indexOf(variable));
    const body = this.body(declaration, (variable) => {
      used.add(variable);
      return letter(variable);
    });
    const parameters = declaration.parameters.map((each) => (used.has(each) ? "" : "_") + letter(each));
    return `-type ${this.names.get(declaration)}(${parameters.join(", ")}) :: ${body}.`;
  }

  specs({ name, type, linkage }: Global): string[] {
    const parameters: Type[] = [];
    let result = type;
    const arity = linkage.kind === "value" ? 0 : linkage.arity;
    for (let head = expand(type); parameters.length < arity && head.kind === "arrow"; head = expand(result)) {
      parameters.push(
        head.optional ? { kind: "named", declaration: optionDeclaration, args: [head.parameter] } : head.parameter,
      );
      result = head.result;
    }
    const spec = (taken: Type[]): string =>
      withVariables((variable) => {
        const inputs = taken.map((each) => this.type(each, variable)).join(", ");
        return `-spec ${atomText(exportedName(name))}(${inputs}) -> ${this.type(result, variable)}.`;
      });
    const takesOnlyUnit = parameters.length === 1 && expand(parameters[0]) === unitType;
    return takesOnlyUnit ? [spec([]), spec(parameters)] : [spec(parameters)];
  }

  variant({ tag, payload }: Constructor, variable: NameVariable): string {
    const parts = [atomText(tag), ...payload.map((each) => this.type(each, variable))];
    return payload.length === 0 ? parts[0] : `{${parts.join(", ")}}`;
  }

  private body(declaration: TypeDeclaration, variable: NameVariable): string {
    const { name, body } = declaration;
    if (body.kind === "alias") return this.type(body.type, variable);
    if (body.kind === "variant") return body.constructors.map((each) => this.variant(each, variable)).join(" | ");
    if (body.kind !== "record") return ANY;
    if (!hasErlangRecord(declaration)) {
      return `{${[atomText(name), ...body.fields.map((each) => this.field(each, variable))].join(", ")}}`;
    }
    const narrowed = body.fields
      .filter((each) => !each.mutable && somePart(each.type, (part) => part.kind === "variable"))
      .map((each) => `${atomText(each.name)} :: ${this.field(each, variable)}`);
    return `#${atomText(name)}{${narrowed.join(", ")}}`;
  }

  /** A mutable field holds a cell. */
  private field({ mutable, type }: Field, variable: NameVariable): string {
    return mutable ? ANY : this.type(type, variable);
  }

  private type(start: Type, variable: NameVariable): string {
    const type = resolve(start);
    const part = (each: Type): string => this.type(each, variable);
    switch (type.kind) {
      case "variable":
        return variable(type);
      case "tuple":
        return `{${type.items.map(part).join(", ")}}`;
      case "named":
        return this.named(type, part);
      case "arrow": {
        const parameters: string[] = [];
        let rest: Type = type;
        for (; rest.kind === "arrow"; rest = resolve(rest.result)) {
          parameters.push(rest.optional ? option(part(rest.parameter)) : part(rest.parameter));
        }
        return `fun((${parameters.join(", ")}) -> ${part(rest)})`;
      }
    }
  }

  /** Another module's type has no name in this file, so an alias is written out and any other is `term()`. */
  private named(type: NamedType, part: (type: Type) => string): string {
    const { declaration, args } = type;
    const own = this.names.get(declaration);
    if (own !== undefined) return `${own}(${args.map(part).join(", ")})`;
    if (declaration === optionDeclaration) return option(part(args[0]));
    if (declaration === resultDeclaration) return `{ok, ${part(args[0])}} | {error, ${part(args[1])}}`;
    const { body } = declaration;
    if (body.kind === "alias") return part(expand(type));
    if (body.kind !== "builtin") return ANY;
    if (body.name === "list") return `[${part(args[0])}]`;
    return body.name === "map" ? `#{${part(args[0])} => ${part(args[1])}}` : (BUILTINS[body.name] ?? ANY);
  }
}

/** Erlang has one record of a name, and to it the field `_` means all the others. */
function hasErlangRecord({ hiddenIndex, body }: TypeDeclaration): boolean {
  return (
    hiddenIndex === 0 &&
    body.kind === "record" &&
    body.fields.every(({ name }) => name !== "_" && name.length <= MAX_ATOM_CHARACTERS)
  );
}

function option(contents: string): string {
  return `none | {some, ${contents}}`;
}

function letterAt(index: number): string {
  return String.fromCharCode(65 + (index % 26)) + (index < 26 ? "" : Math.floor(index / 26));
}

/** Erlang refuses a variable that a spec has only once, so a first run counts them. */
function withVariables(write: (variable: NameVariable) => string): string {
  const counts = new Map<TypeVariable, number>();
  write((variable) => {
    counts.set(variable, (counts.get(variable) ?? 0) + 1);
    return "";
  });
  const shared = [...counts.keys()].filter((variable) => counts.get(variable) !== 1);
  return write((variable) => (shared.includes(variable) ? letterAt(shared.indexOf(variable)) : ANY));
}

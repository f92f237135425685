// The listing that people read, a line at a time. Nothing from the file reaches it with a raw control character.

import type { Allocation } from "../opcodes/decode-operand.ts";
import type { Chunk } from "./container.ts";
import type {
  BeamFunction,
  BeamModule,
  FunctionEntry,
  FunctionName,
  Import,
  Instruction,
  Lambda,
  Location,
  Operand,
} from "./module.ts";
import { printAtom, printBitstring, printFloat, printTerm } from "./print-term.ts";
import { printRegisterType } from "./register-types.ts";
import { SEGMENT_OPERANDS } from "./resolve.ts";
import type { Term } from "./term.ts";
import { printable } from "./text.ts";

type Role = "heading" | "opcode" | "register" | "label" | "name" | "constant" | "note";
export type Palette = Readonly<Record<Role, (text: string) => string>>;

/** The text of a line of source, if it can be found. */
export type SourceLookup = (location: Location) => string | undefined;

const LONGEST_LITERAL_IN_CODE = 80;
const LONGEST_SOURCE_LINE = 200;
const LONGEST_LIST_ON_ONE_LINE = 8;
const OPERANDS_PER_ROW: Readonly<Record<string, number | undefined>> = {
  select_val: 2,
  select_tuple_arity: 2,
  get_map_elements: 2,
  put_map_assoc: 2,
  put_map_exact: 2,
  bs_create_bin: SEGMENT_OPERANDS,
};

export function printFunctionName({ name, arity }: FunctionName): string {
  return `${printAtom(name)}/${arity}`;
}

export class Listing {
  private readonly literals: readonly string[];

  constructor(
    private readonly module: BeamModule,
    private readonly paint: Palette,
    private readonly source: SourceLookup | undefined,
  ) {
    this.literals = module.literals.map(printTerm);
  }

  *whole(): Generator<string> {
    const { name, container, header, imports, exports, lambdas, attributes, compileInfo } = this.module;
    const { paint } = this;
    yield paint.heading(`module ${printAtom(name)}`);
    yield `  ${container.size} bytes${container.gzipped ? " once unpacked from gzip" : ""}`;
    yield `  instruction set ${header.instructionSet}, highest opcode ${header.highestOpcode}`;
    yield `  function count ${header.functionCount}, label count ${header.labelCount}`;
    yield* this.section("chunks", container.chunks, ({ id, data }: Chunk): string => {
      return `${printable(id)} ${String(data.length).padStart(8)} bytes`;
    });
    yield* this.section("imports", imports, (target: Import): string => this.importName(target));
    yield* this.section("exports", exports, (entry: FunctionEntry): string => this.entry(entry));
    yield* this.section("lambdas", lambdas, (lambda: Lambda, index: number): string => {
      return `${index}: ${this.entry(lambda)}, captures ${lambda.captured}`;
    });
    yield* this.section("literals", this.literals, (text: string, index: number): string => {
      return `${index}: ${paint.constant(text)}`;
    });
    yield* this.section("attributes", listItems(attributes), printTerm);
    yield* this.section("compile info", listItems(compileInfo), printTerm);
    if (this.module.functions.length > 0) yield "";
    yield* this.functions(this.module.functions);
  }

  *functions(functions: readonly BeamFunction[]): Generator<string> {
    for (const shown of functions) {
      if (shown !== functions[0]) yield "";
      yield this.paint.heading(`function ${printFunctionName(shown)}`);
      let previous: Location | undefined;
      for (const instruction of shown.code) {
        const location = this.source && locationOf(instruction);
        if (location !== undefined && (location.line !== previous?.line || location.file !== previous.file)) {
          previous = location;
          yield* this.sourceLine(location);
        }
        yield* this.instruction(instruction);
      }
    }
  }

  private *section<Row>(
    title: string,
    rows: readonly Row[],
    print: (row: Row, index: number) => string,
  ): Generator<string> {
    if (rows.length === 0) return;
    yield "";
    yield this.paint.heading(title);
    for (let index = 0; index < rows.length; index++) yield `  ${print(rows[index], index)}`;
  }

  private *sourceLine(location: Location): Generator<string> {
    const text = this.source?.(location);
    if (text === undefined) return;
    const shown = printable(shorten(text, LONGEST_SOURCE_LINE).replaceAll("\t", "    "));
    yield this.paint.note(`    % ${location.line} | ${shown}`.trimEnd());
  }

  private *instruction({ op, args }: Instruction): Generator<string> {
    if (op === "label" && args[0].kind === "unsigned") {
      yield `  ${this.paint.label(`L${args[0].value}`)}:`;
      return;
    }
    const start = `    ${this.paint.opcode(op)}`;
    const last = args.at(-1);
    if (last?.kind !== "list" || last.items.length <= LONGEST_LIST_ON_ONE_LINE) {
      yield last === undefined ? start : `${start} ${this.operands(args)}`;
      return;
    }
    yield `${start} ${args.length > 1 ? `${this.operands(args.slice(0, -1))}, ` : ""}(`;
    const perRow = OPERANDS_PER_ROW[op] ?? LONGEST_LIST_ON_ONE_LINE;
    for (let index = 0; index < last.items.length; index += perRow) {
      const end = index + perRow < last.items.length ? "," : ")";
      yield `        ${this.operands(last.items.slice(index, index + perRow))}${end}`;
    }
  }

  private operands(operands: readonly Operand[]): string {
    return operands.map((operand: Operand): string => this.operand(operand)).join(", ");
  }

  private operand(operand: Operand): string {
    const { paint } = this;
    switch (operand.kind) {
      case "x":
      case "y":
        return paint.register(`${operand.kind}(${operand.index})`);
      case "floatRegister":
        return paint.register(`fr(${operand.index})`);
      case "typedRegister":
        return (
          this.operand(operand.register) + (operand.type ? paint.note(`::${printRegisterType(operand.type)}`) : "")
        );
      case "unsigned":
        return String(operand.value);
      case "integer":
      case "character":
        return paint.constant(String(operand.value));
      case "float":
        return paint.constant(printFloat(operand.value));
      case "nil":
        return paint.constant("[]");
      case "atom":
        return paint.constant(printAtom(operand.name));
      case "string":
        return paint.constant(printBitstring(operand.bytes, 8));
      case "literal": {
        const text = this.literals[operand.index];
        if (text.length <= LONGEST_LITERAL_IN_CODE) return paint.constant(text);
        return `${paint.constant(shorten(text, LONGEST_LITERAL_IN_CODE))} ${paint.note(`(literal ${operand.index})`)}`;
      }
      case "label":
        return operand.target ? paint.name(printFunctionName(operand.target)) : paint.label(`L${operand.label}`);
      case "import":
        return this.importName(operand.target);
      case "lambda":
        return paint.name(printFunctionName(operand.target));
      case "location": {
        const { location, index } = operand;
        if (location !== undefined) return paint.note(`${printable(location.file)}:${location.line}`);
        return paint.note(index === 0 ? "none" : `location(${index})`);
      }
      case "allocation":
        return `alloc(${operand.items.map(({ what, count }: Allocation): string => `${what} ${count}`).join(", ")})`;
      case "list":
        return `(${this.operands(operand.items)})`;
    }
  }

  private importName(target: Import): string {
    return this.paint.name(`${printAtom(target.module)}:${printFunctionName(target)}`);
  }

  private entry(entry: FunctionEntry): string {
    return `${this.paint.name(printFunctionName(entry))} at ${this.paint.label(`L${entry.label}`)}`;
  }
}

export function locationOf({ args }: Instruction): Location | undefined {
  for (const operand of args) if (operand.kind === "location") return operand.location;
  return undefined;
}

function listItems(term: Term | undefined): readonly Term[] {
  if (term === undefined || term.kind === "nil") return [];
  return term.kind === "list" && term.tail.kind === "nil" ? term.items : [term];
}

function shorten(text: string, longest: number): string {
  // Half of a surrogate pair is not a character.
  return text.length <= longest ? text : `${text.slice(0, longest).replace(/[\ud800-\udbff]$/, "")}...`;
}

// Instructions as the text of a `.S` file, which `erlc` reads and OTP's validator checks.

import { quoted } from "../erlang/text.ts";
import { binary, type Constant, Kind } from "../kernel/ir/constant.ts";
import { atomText, termText } from "../kernel/ir/erlang-text.ts";
import { fileOf, lineOf, type ModuleHeader } from "../kernel/ir/ir.ts";
import { ANY_INTEGER } from "../kernel/ir/numeric.ts";
import { type Shape, ShapeKind } from "../kernel/ir/shape.ts";
import { Op } from "../opcodes/op.ts";
import { opcodeInfo } from "../opcodes/table.ts";
import { Tag } from "../opcodes/tags.ts";
import {
  type Arg,
  ArgKind,
  type AssemblyFunction,
  type BeamInstruction,
  type FunctionSink,
  type Import,
  indexOf,
  type Label,
  type Lambda,
  tagOf,
} from "./instruction.ts";
import { LITTLE, NATIVE, SIGNED } from "./select/bits.ts";

export class Listing implements FunctionSink {
  private readonly header: ModuleHeader;
  private readonly exports: string[] = [];
  private readonly functions: string[] = [];
  private readonly onLoad: string[] = [];

  constructor(header: ModuleHeader) {
    this.header = header;
  }

  add(fn: AssemblyFunction): void {
    if (fn.exported) this.exports.push(`{${atomText(fn.name)},${fn.arity}}`);
    // A listing says it with an attribute, from which `erlc` makes the instruction.
    const code = fn.code.filter(({ op }) => op !== Op.OnLoad);
    if (code.length < fn.code.length) this.onLoad.push(`{on_load,[{${atomText(fn.name)},0}]}`);
    this.functions.push(printFunction({ ...fn, code }, this.header.files));
  }

  finish(labelCount: number): string {
    const { name, attributes } = this.header;
    const pairs = attributes.map(([key, value]) => `{${atomText(key)},${termText(value)}}`);
    const heading = [
      `{module, ${atomText(name)}}.`,
      `{exports, [${this.exports.join(",")}]}.`,
      `{attributes, [${[...pairs, ...this.onLoad].join(",")}]}.`,
      `{labels, ${labelCount}}.\n`,
    ];
    return [...heading, ...this.functions].join("\n");
  }
}

export function printFunction(fn: AssemblyFunction, files: readonly string[]): string {
  const { name, arity, entry, expects, code } = fn;
  const lines = code.map((one) => `${one.op === Op.Label ? "  " : "    "}${instructionText(one, files)}.\n`);
  const body = code.findIndex(({ args }) => args[0] === entry) + 1;
  const info = (index: number, text: string): unknown =>
    lines.splice(body, 0, `    {'%',{var_info,{x,${index}},[${text}]}}.\n`);
  if (expects.contextParameter >= 0) info(expects.contextParameter, "accepts_match_context");
  for (const [index, shape] of expects.parameterShapes.entries())
    if (shape !== null) info(index, `{type,${typeText(shape)}}`);
  return `{function, ${atomText(name)}, ${arity}, ${entry.number}}.\n${lines.join("")}`;
}

/** These three have the same form in every release's validator. */
function typeText({ kind, arity, tag }: Shape): string {
  if (kind === ShapeKind.Float) return "{t_float,any}";
  return `{t_tuple,${arity},true,#{${kind === ShapeKind.Tagged ? `1 => {t_atom,[${atomText(tag)}]}` : ""}}}`;
}

function instructionText({ op, args, location }: BeamInstruction, files: readonly string[]): string {
  const name = atomText(opcodeInfo(op)?.name ?? "");
  const texts = args.map(argText);
  const [a, b, c, d] = texts;
  const last = texts[texts.length - 1];
  const bifName = (index: number): string => atomText((args[index] as Import).value.name);
  const flags = (index: number): string => flagsText(indexOf(args[index] as number));
  switch (op) {
    case Op.Label:
      return `{label,${(args[0] as Label).number}}`;
    case Op.Line:
      return location === 0
        ? "{line,[]}"
        : `{line,[{location,${quoted(files[fileOf(location)], '"')},${lineOf(location)}}]}`;
    case Op.Bif0:
      return `{bif,${bifName(0)},{f,0},[],${b}}`;
    case Op.Bif1:
    case Op.Bif2:
      return `{bif,${bifName(1)},${a},[${texts.slice(2, -1)}],${last}}`;
    case Op.GcBif1:
    case Op.GcBif2:
    case Op.GcBif3:
      return `{gc_bif,${bifName(2)},${a},${b},[${texts.slice(3, -1)}],${last}}`;
    case Op.Fadd:
    case Op.Fsub:
    case Op.Fmul:
    case Op.Fdiv:
      return `{bif,${name},${a},[${texts.slice(1, -1)}],${last}}`;
    case Op.MakeFun3:
      return `{make_fun3,{f,${(args[0] as Lambda).entry.number}},0,0,${b},${c}}`;
    case Op.BsStartMatch3:
      return `{test,${name},${a},${c},[${b}],${d}}`;
    case Op.BsGetInteger2:
    case Op.BsGetFloat2:
    case Op.BsGetBinary2:
      return `{test,${name},${a},${c},[${b},${d},${texts[4]},${flags(5)}],${last}}`;
    case Op.BsGetUtf8:
    case Op.BsGetUtf16:
    case Op.BsGetUtf32:
      return `{test,${name},${a},${c},[${b},${flags(3)}],${last}}`;
    case Op.BsSkipUtf8:
    case Op.BsSkipUtf16:
    case Op.BsSkipUtf32:
    case Op.BsSkipBits2:
      return `{test,${name},${a},[${texts.slice(1, -1)},${flags(args.length - 1)}]}`;
    default:
      if (name.startsWith("is_") || op === Op.TestArity || op === Op.BsMatchString || op === Op.BsTestTail2) {
        return `{test,${name},${a},[${texts.slice(1)}]}`;
      }
      return args.length === 0 ? name : `{${name},${texts}}`;
  }
}

function flagsText(flags: number): string {
  const endianness = flags & LITTLE ? "little" : flags & NATIVE ? "native" : "big";
  return `{field_flags,[${flags & SIGNED ? "signed" : "unsigned"},${endianness}]}`;
}

function argText(arg: Arg): string {
  if (typeof arg === "number") {
    const tag = tagOf(arg);
    if (tag === Tag.Unsigned) return String(indexOf(arg));
    return `{${tag === Tag.X ? "x" : tag === Tag.Y ? "y" : tag === Tag.Label ? "f" : "fr"},${indexOf(arg)}}`;
  }
  switch (arg.kind) {
    case ArgKind.Label:
      return `{f,${arg.number}}`;
    case ArgKind.Lambda:
      return `{f,${arg.entry.number}}`;
    case ArgKind.Import:
      return `{extfunc,${atomText(arg.value.module)},${atomText(arg.value.name)},${arg.value.arity}}`;
    case ArgKind.Allocation:
      if (arg.floats === 0 && arg.funs === 0) return String(arg.words);
      return `{alloc,[{words,${arg.words}},{floats,${arg.floats}},{funs,${arg.funs}}]}`;
    case ArgKind.Typed: {
      const { low, high } = arg.range;
      return `{tr,${argText(arg.register)},{t_integer,${arg.range === ANY_INTEGER ? "any" : `{${low},${high}}`}}}`;
    }
    case ArgKind.Bytes:
      return `{string,${termText(binary(arg.value))}}`;
    case ArgKind.List:
      return `{list,[${arg.value.map(argText)}]}`;
    default:
      return constantText(arg);
  }
}

function constantText(constant: Constant): string {
  const { kind } = constant;
  if (kind === Kind.List && constant.value.length === 0) return "nil";
  const name =
    kind === Kind.Integer ? "integer" : kind === Kind.Float ? "float" : kind === Kind.Atom ? "atom" : "literal";
  return `{${name},${termText(constant)}}`;
}

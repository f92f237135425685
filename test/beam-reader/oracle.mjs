// Compares the reader with OTP's own tools. oracle.escript writes OTP's side, in the same words as `describe` here.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { printTerm } from "../../src/beam-reader/print-term.ts";
import { readBeam } from "../../src/beam-reader/read-beam.ts";
import { mustRun } from "../support/processes.mjs";

const SCRIPT = fileURLToPath(new URL("oracle.escript", import.meta.url));

/** Reads every file both ways, with one VM start. Gives the first difference in each, and the opcodes that were met. */
export function compareWithOtp(release, paths, folder) {
  const opcodes = new Set();
  const ours = paths.map((path, index) => {
    const module = readBeam(readFileSync(path));
    writeFileSync(join(folder, `${index}.literals`), module.literals.map((term) => `${printTerm(term)}\n`).join(""));
    for (const { code } of module.functions) for (const { op } of code) opcodes.add(op);
    return describe(module, Number(release.name));
  });
  writeFileSync(join(folder, "modules"), paths.join("\n"));
  mustRun(release.erl, ["+B", "-noshell", "-run", "escript", "start", "-extra", SCRIPT, folder], { cwd: folder });

  const differences = [];
  paths.forEach((path, index) => {
    const theirs = readFileSync(join(folder, `${index}.otp`), "utf8");
    if (theirs === ours[index]) return;
    const [bran, otp] = [ours[index].split("\n"), theirs.split("\n")];
    const line = bran.findIndex((text, at) => text !== otp[at]);
    differences.push({ path, line, bran: bran[line], otp: otp[line] });
  });
  return { differences, opcodes };
}

function describe(module, release) {
  const lines = module.literals.map(() => "literal agrees");
  for (const { name, arity, code } of module.functions) {
    lines.push(`function ${name}/${arity}`);
    for (const { op, args } of code) {
      // beam_disasm drops the live count of put_record.
      const shown = op === "put_record" ? args.toSpliced(4, 1) : args;
      lines.push([op, ...shown.flatMap((operand) => words(operand, op, release))].join(" "));
    }
  }
  return `${lines.join("\n")}\n`;
}

function words(operand, op, release) {
  switch (operand.kind) {
    case "list":
      return operand.items.flatMap((item) => words(item, op, release));
    case "allocation":
      return operand.items.map(({ what, count }) => `${what}:${count}`);
    case "unsigned":
      return String(operand.value);
    case "integer":
      return `integer:${operand.value}`;
    case "x":
    case "y":
    case "literal":
      return `${operand.kind}:${operand.index}`;
    case "floatRegister":
      return `fr:${operand.index}`;
    case "typedRegister":
      return `${words(operand.register)}:${typeWord(operand.type)}`;
    case "nil":
      return "nil";
    case "atom":
      return `atom:${operand.name}`;
    case "string":
      return `string:${Buffer.from(operand.bytes).toString("hex").toUpperCase()}`;
    case "label":
      return operand.target ? `${operand.target.name}/${operand.target.arity}` : `f:${operand.label}`;
    case "import":
      return `${operand.target.module}:${operand.target.name}/${operand.target.arity}`;
    case "lambda":
      if (op !== "call_fun2") return `${operand.target.name}/${operand.target.arity}`;
      return release === 25 ? String(operand.index) : `f:${operand.target.label}`;
    case "location":
      if (op !== "line" || release < 29) return String(operand.index);
      return operand.location ? `${operand.location.file}:${operand.location.line}` : [];
    default:
      throw new Error(`erlc is not expected to write an operand of kind ${operand.kind}`);
  }
}

function typeWord({ kinds = [], min, max }) {
  const [kind, ...others] = new Set(kinds.map((name) => (name === "match_context" ? "bitstring" : name)));
  if (kind === undefined || others.length > 0) return "several";
  return kind === "integer" && (min ?? max) !== undefined ? `integer(${min ?? ""}..${max ?? ""})` : kind;
}

// `-print-type` and `-print-tycon`.
import { printWrittenBody, printWrittenType } from "../../describe/written-types.ts";
import { TypePrinter } from "../../infer/print/type.ts";
import { nearestName } from "../../infer/scope/near-name.ts";
import { Places } from "../../infer/scope/places.ts";
import { resolve } from "../../infer/types/types.ts";
import { isInterfaceFile } from "../../modules/names.ts";
import type { Compilation } from "../compiling/compilation.ts";
import type { Query } from "../options/options.ts";
import { writeOut } from "../terminal/output.ts";

/** All the names of the kind that was asked for, and the answer if the name is among them. */
interface Lookup {
  readonly names: Iterable<string>;
  readonly answer: string | undefined;
}

export function answerQuery(run: Compilation, path: string, query: Query): void {
  const { kind, name } = query;
  const found = kind === "value" && !isInterfaceFile(path) ? inferred(run, name) : written(run, path, query);
  if (found === undefined) return;
  if (found.answer !== undefined) {
    writeOut(found.answer);
  } else {
    const near = nearestName(name, found.names);
    run.fail(`${path} has no ${kind} \`${name}\`${near === null ? "" : `: did you mean \`${near}\`?`}`);
  }
}

function written(run: Compilation, path: string, { kind, name }: Query): Lookup | undefined {
  const tree = run.parse(path);
  if (tree === undefined) return undefined;
  const { values, types } = new Places(tree);
  if (kind === "type") {
    const definition = types.get(name)?.at(-1);
    return { names: types.keys(), answer: definition && printWrittenBody(definition, tree.file.text) };
  }
  const item = values.get(name)?.item;
  return {
    names: values.keys(),
    answer: item && "type" in item ? printWrittenType(item.type, tree.file.text) : undefined,
  };
}

function inferred(run: Compilation, name: string): Lookup | undefined {
  const module = run.compile("types").find(({ isNamed }) => isNamed)?.output.inferred;
  if (module === undefined) return undefined;
  const type = module.value(name)?.type;
  const answer = type && new TypePrinter(module.name).print(type, resolve(type).kind === "tuple" ? "operand" : "top");
  return { names: module.names("value"), answer };
}

// Constants as Erlang source text. Everything outside printable ASCII is escaped, so no text can end its quotes.

import { floatText, isBareAtom, quoted } from "../../erlang/text.ts";
import { type Constant, Kind } from "./constant.ts";

export function atomText(name: string): string {
  return isBareAtom(name) && !name.includes("@") ? name : quoted(name, "'");
}

export function termText(term: Constant): string {
  switch (term.kind) {
    case Kind.Integer:
      return String(term.value);
    case Kind.Float:
      return floatText(term.value);
    case Kind.Atom:
      return atomText(term.value);
    case Kind.Binary:
      return term.value === "" ? "<<>>" : `<<${quoted(term.value, '"')}>>`;
    case Kind.Tuple:
      return `{${term.value.map(termText).join(",")}}`;
    case Kind.List:
      return `[${term.value.map(termText).join(",")}]`;
    case Kind.Map: {
      const entries: string[] = [];
      for (let i = 0; i < term.value.length; i += 2) {
        entries.push(`${termText(term.value[i])} => ${termText(term.value[i + 1])}`);
      }
      return `#{${entries.join(",")}}`;
    }
    case Kind.ExternalFun:
      return `fun ${atomText(term.value.module)}:${atomText(term.value.name)}/${term.value.arity}`;
  }
}

// A whole file.
import type { Item, SyntaxTree } from "../../front/syntax.ts";
import { functionGroup, valueBinding } from "./blocks.ts";
import { expression } from "./expressions.ts";
import { type Doc, group, hardline, indent, line, render } from "./layout.ts";
import { pathText } from "./sequences.ts";
import { Source } from "./source.ts";
import { constructorDefinition, typeBelow, typeDefinition } from "./types.ts";

export function printTree(tree: SyntaxTree): string {
  const source = new Source(tree.file.text);
  const items = tree.items.map((each) => [source.between(each.start, hardline), item(source, each)]);
  const text = render([items, source.comments(source.text.length), hardline]);
  return text.replace(/^\n+/, "");
}

function item(source: Source, node: Item): Doc {
  switch (node.kind) {
    case "def":
      return functionGroup(source, node, false);
    case "var":
      return valueBinding(source, node, false);
    case "type":
      return node.definitions.map((each, index) => [
        index === 0 ? "type " : [source.between(each.start, hardline), "and "],
        typeDefinition(source, each),
      ]);
    case "exception":
      return ["exception ", constructorDefinition(source, node.definition)];
    case "exceptionAlias":
      return `exception ${node.name.text} = ${pathText(node.target)}`;
    case "external": {
      const declared = typeBelow(source, node.type);
      return [`external ${node.name.text} :`, declared, " =", group(indent([line, source.spelling(node.target)]))];
    }
    case "open":
      return `open ${node.module.text}`;
    case "attribute":
      return [`attribute ${node.name.text} = `, expression(source, node.value)];
    case "signature":
      return [`${node.keyword} ${node.name.text} :`, typeBelow(source, node.type)];
    case "invalid":
      return source.spelling(node);
  }
}

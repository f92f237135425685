import type { Span } from "../../../diagnostics/source.ts";
import type { ModuleInterface } from "../../../infer/types/types.ts";
import { pathsIn, syntaxIn } from "../nodes.ts";
import type { Edit, Rule } from "../rule.ts";

export const unusedOpen: Rule = {
  name: "unused-open",
  description: "an `open` that supplies no name",
  tags: ["unused"],
  create(context) {
    const { items } = context.syntax;
    const locals = new Set<string>();
    return {
      expression(node) {
        if (node.kind === "local") locals.add(`${node.start} ${node.local.name}`);
      },
      end() {
        for (const [index, item] of items.entries()) {
          if (item.kind !== "open") continue;
          const opened = context.findModule(item.module.text);
          const later = items.slice(index + 1);
          const bare = pathsIn(later).filter(({ module, start, text }) => !module && !locals.has(`${start} ${text}`));
          const names = bare.map(({ text }) => text).concat(syntaxIn(later).some(isMonadic) ? ["bind", "return"] : []);
          if (opened === undefined || names.some((name) => offers(opened, name))) continue;
          context.report({
            span: item,
            message: `nothing from \`open ${item.module.text}\` is used`,
            hint: "Remove it.",
            fix: [removalOf(item, context.file.text)],
          });
        }
      },
    };
  },
};

/** These use `bind` and `return` without a path. */
function isMonadic(node: object): boolean {
  return "kind" in node && (node.kind === "perform" || node.kind === "return");
}

function offers(module: ModuleInterface, name: string): boolean {
  const members = module.constructors(name).length + module.fields(name).length;
  return members > 0 || module.value(name) !== undefined || module.type(name) !== undefined;
}

/** With its line, unless a comment is there. */
function removalOf({ start, end }: Span, text: string): Edit {
  return { start, end: end + (/^[ \t]*\n?/.exec(text.slice(end))?.[0].length ?? 0), text: "" };
}

import type { Span } from "../../../diagnostics/source.ts";
import type * as Syntax from "../../../front/syntax.ts";
import type { Local } from "../../../infer/typed-tree.ts";
import type { Global } from "../../../infer/types/types.ts";
import { isWithin, pathsIn, syntaxIn } from "../nodes.ts";
import type { Rule, RuleContext } from "../rule.ts";

export const unusedName: Rule = {
  name: "unused-name",
  description: "a name that is neither used nor exported",
  tags: ["unused"],
  create(context) {
    const { module } = context;
    /** The alternatives of an or-pattern each have a place. */
    const places = new Map<Local, Span[]>();
    const bodies = new Map<Local | Global, Span>();
    const used = new Set<Local | Global>();
    // The parameters of a function that native code replaces are that code's.
    let isNative = false;
    const bind = (local: Local, place: Span): void => {
      if (!isNative) places.set(local, [...(places.get(local) ?? []), place]);
    };
    const use = (name: Local | Global, place: Span): void => {
      const body = bodies.get(name);
      if (body === undefined || !isWithin(place, body)) used.add(name);
    };
    return {
      definition(node) {
        isNative = node.kind === "function" && module.roles.natives.has(node.global);
        if (node.kind === "function") bodies.set(node.global, node);
        else if (node.kind === "value") for (const { local } of node.bindings) used.add(local);
      },
      pattern(node) {
        if (node.kind === "bind") bind(node.local, node);
        else if (node.kind === "alias") bind(node.local, { start: node.end - node.local.name.length, end: node.end });
      },
      expression(node) {
        if (node.kind === "local") use(node.local, node);
        else if (node.kind === "global") use(node.global, node);
        else if (node.kind === "for") bind(node.counter, node.counter);
        else if (node.kind === "block") {
          for (const { local, value } of node.statements.flatMap((each) =>
            each.kind === "def" ? each.bindings : [],
          )) {
            bind(local, local);
            bodies.set(local, value);
          }
        }
      },
      end() {
        const unused = [...places].filter(([local]) => !used.has(local) && !local.name.startsWith("_"));
        if (unused.length > 0) reportLocals(context, unused);
        reportGlobals(context, used);
      },
    };
  },
};

function reportLocals(context: RuleContext, unused: [Local, Span[]][]): void {
  const read = new Set(pathsIn(context.syntax.items).map(({ text }) => text));
  const labels = new Set<number>();
  const puns = new Set<number>();
  for (const node of syntaxIn(context.syntax.items)) {
    if ("defaultValue" in node) {
      const { label } = node as Syntax.Parameter;
      if (label !== null) labels.add(label.end);
    } else if ("punned" in node && node.punned && "path" in node) puns.add((node.path as Syntax.Path).end);
  }
  for (const [local, places] of unused) {
    const { name } = local;
    // In `~name` the name is also the label, which callers use.
    if (labels.has(local.end)) continue;
    // A new binding of a name that is read somewhere could capture that use.
    const isFree = !read.has(`_${name}`);
    const canRename = isFree && places.every((place) => context.textOf(place) === name);
    const fix = places.map(({ start, end }) => ({ start, end, text: `${puns.has(end) ? `${name} = ` : ""}_${name}` }));
    context.report({
      span: local,
      message: `\`${name}\` is never used`,
      hint: `Remove it, or call it \`_${name}\` to show that this is meant.`,
      fix: canRename ? fix : undefined,
    });
  }
}

function reportGlobals(context: RuleContext, used: ReadonlySet<Local | Global>): void {
  const { definitions, roles, inferred, interface: offered } = context.module;
  const names = new Map<number, Span>();
  for (const item of context.syntax.items) {
    if (item.kind === "external") names.set(item.end, item.name);
    else if (item.kind === "def") for (const { end, name } of item.bindings) names.set(end, name);
  }
  const check = (global: Global, span: Span): void => {
    const { name } = global;
    const isHidden = inferred.value(name) !== global;
    if (used.has(global) || name.startsWith("_") || roles.onLoad === global || roles.natives.has(global)) return;
    if (!isHidden && offered.value(name) !== undefined) return;
    const hint = isHidden
      ? "A later definition hides it. Remove or rename one."
      : "Remove it, or list it in the `.bri`.";
    context.report({ span, message: `\`${name}\` is neither used nor exported`, hint });
  };
  for (const definition of definitions) {
    // An `external` that only the `.bri` declares has no place here.
    if (definition.start === definition.end) continue;
    if (definition.kind === "value") for (const { global, local } of definition.bindings) check(global, local);
    else check(definition.global, names.get(definition.end) ?? definition);
  }
}

import type { Expression, ExpressionOf, Local, Statement } from "../../../infer/typed-tree.ts";
import type { Global } from "../../../infer/types/types.ts";
import { visitParts } from "../../../infer/walk.ts";
import { primitiveCalled, splitBinding } from "../../../kernel/analysis/escape.ts";
import { expressionsIn, libraryCall } from "../nodes.ts";
import type { Rule } from "../rule.ts";

const WAITS = /^(Mailbox\.take|Tcp\.(accept|read))/;
const MAKES_ARRAY = /^Array\.(make|init|of_list|copy)$/;
const HOLDS_LAST = /^(Ref|Array)\.make$/;
const WRITES = /^(Ref\.set|Array\.(set|fill))$/;

export const cellInServerLoop: Rule = {
  name: "cell-in-server-loop",
  description: "a cycle of cells that is made on each turn of a server loop, outside `Ref.scope`",
  tags: ["memory"],
  create(context) {
    const leaks = new Set<Local>();
    const examine = (turn: Expression, isNextTurn: ((node: Expression) => boolean) | null): void => {
      const cycles = cyclesIn(turn);
      for (const cell of cellsMadeIn(turn, isNextTurn)) if (cycles.has(cell)) leaks.add(cell);
    };
    const examineFunction = (self: Local | Global, body: Expression): void => {
      const isSelf = (node: Expression): boolean =>
        (node.kind === "local" && node.local === self) || (node.kind === "global" && node.global === self);
      if (waits(body)) examine(body, isSelf);
    };
    return {
      definition(node) {
        if (node.kind === "function") examineFunction(node.global, node.value.body);
      },
      expression(node) {
        if (node.kind === "while" && waits(node)) {
          examine(node.body, null);
        } else if (node.kind === "block") {
          for (const each of node.statements) {
            if (each.kind === "def") for (const { local, value } of each.bindings) examineFunction(local, value.body);
          }
        } else if (node.kind === "apply" && /^Actor\.start(_with)?$/.test(libraryCall(node))) {
          const handler = node.args.at(-1);
          const named = context.module.definitions.find(
            (each) => each.kind === "function" && handler?.kind === "global" && each.global === handler.global,
          );
          const code = named?.kind === "function" ? named.value : handler;
          if (code?.kind === "function" && code.parameters.length === 2) examine(code.body, null);
        }
      },
      end() {
        for (const cell of leaks) {
          context.report({
            span: cell,
            message: `each turn of this server loop makes a cycle through \`${cell.name}\`, and a cycle of cells is not freed`,
            hint: "Do the work of one turn inside `Ref.scope do () -> ... end`, or break the cycle before the turn ends.",
          });
        }
      },
    };
  },
};

function waits(node: Expression): boolean {
  return expressionsIn(node).some((part) => part.kind === "receive" || WAITS.test(libraryCall(part)));
}

/**
 * Those after which another turn can come; with no `isNextTurn`, one always does. Nested functions are passed over,
 * since they may run in a scope or in another process.
 */
function cellsMadeIn(turn: Expression, isNextTurn: ((node: Expression) => boolean) | null): Local[] {
  const goesOn = (statement: Statement): boolean =>
    statement.kind !== "def" &&
    (isNextTurn === null || expressionsIn(statement.kind === "var" ? statement.value : statement).some(isNextTurn));
  const cells: Local[] = [];
  const pending = [{ node: turn, repeats: isNextTurn === null }];
  for (const { node, repeats } of pending) {
    if (node.kind === "function") continue;
    if (node.kind !== "block") {
      visitParts(node, { expression: (part) => pending.push({ node: part, repeats }), pattern: () => {} });
      continue;
    }
    let isFollowed = repeats;
    for (const statement of [...node.statements, node.result].reverse()) {
      if (statement.kind === "def") continue;
      pending.push({ node: statement.kind === "var" ? statement.value : statement, repeats: isFollowed });
      if (statement.kind === "var" && isFollowed) {
        for (const [pattern, value] of splitBinding(statement.pattern, statement.value)) {
          if (pattern.kind === "bind" && makesCell(value)) cells.push(pattern.local);
        }
      }
      isFollowed ||= goesOn(statement);
    }
  }
  return cells;
}

function makesCell(value: Expression): boolean {
  if (value.kind === "array" || value.kind === "record" || primitiveCalled(value) === "ref") return true;
  return libraryCall(value) === "Ref.make" || MAKES_ARRAY.test(libraryCall(value));
}

/** The names whose values become part of this one's. A name that is only read, as in `!r`, is not among them. */
function heldBy(value: Expression | null): Local[] {
  switch (value?.kind) {
    case "local":
      return [value.local];
    case "function":
      return expressionsIn(value).flatMap((part) => (part.kind === "local" ? part.local : []));
    case "construct":
      return value.args.flatMap(heldBy);
    case "tuple":
    case "list":
    case "array":
      return value.items.flatMap(heldBy);
    case "record":
      return value.fields.flatMap((field) => heldBy(field.value));
    case "chain":
      return value.links[0].operator === "::" ? operandsOf(value).flatMap(heldBy) : [];
    case "apply":
      return primitiveCalled(value) === "ref" || HOLDS_LAST.test(libraryCall(value))
        ? heldBy(value.args.at(-1) ?? null)
        : [];
    default:
      return [];
  }
}

function operandsOf({ first, links }: ExpressionOf<"chain">): Expression[] {
  return [first, ...links.map(({ operand }) => operand)];
}

/** The target and the value, if it is a write. */
function writeOf(node: Expression): (Expression | null | undefined)[] {
  if (node.kind === "setField") return [node.record, node.value];
  if (node.kind === "setIndex") return [node.array, node.value];
  if (node.kind === "chain" && node.links[0].operator === ":=") return operandsOf(node);
  return node.kind === "apply" && WRITES.test(libraryCall(node)) ? [node.args[0], node.args.at(-1)] : [];
}

/** The names that are written, and that then lead back to themselves. */
function cyclesIn(turn: Expression): Set<Local> {
  const holds = new Map<Local, Local[]>();
  const add = (holder: Local, value: Expression): void =>
    void holds.set(holder, [...(holds.get(holder) ?? []), ...heldBy(value)]);
  const written = new Set<Local>();
  for (const node of expressionsIn(turn)) {
    const [target, value] = writeOf(node);
    if (target?.kind === "local" && value) {
      add(target.local, value);
      written.add(target.local);
    }
    for (const statement of node.kind === "block" ? node.statements : []) {
      if (statement.kind !== "var") continue;
      for (const [pattern, part] of splitBinding(statement.pattern, statement.value))
        if (pattern.kind === "bind") add(pattern.local, part);
    }
  }
  const leadsBack = (start: Local): boolean => {
    const reached = new Set(holds.get(start));
    for (const one of reached) for (const next of holds.get(one) ?? []) reached.add(next);
    return reached.has(start);
  };
  return new Set([...written].filter(leadsBack));
}

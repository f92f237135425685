import type { Expression, Local, Statement } from "../../../infer/typed-tree.ts";
import type { Global } from "../../../infer/types/types.ts";
import { visitParts } from "../../../infer/walk.ts";
import { EscapeAnalysis, primitiveCalled, splitBinding } from "../../../kernel/analysis/escape.ts";
import { expressionsIn, libraryCall } from "../nodes.ts";
import type { Rule } from "../rule.ts";

const WAITS = /^(Mailbox\.take|Tcp\.(accept|read))/;
const MAKES_ARRAY = /^Array\.(make|init|of_list|copy)$/;
const WRITES = /^(Pervasives\.(incr|decr)|Ref\.(set|update)|Array\.(set|fill))$/;

export const cellInServerLoop: Rule = {
  name: "cell-in-server-loop",
  description: "a cell that is made and written on each turn of a server loop, outside `Ref.scope`",
  tags: ["memory"],
  create(context) {
    const leaks = new Set<Local>();
    const examine = (turn: Expression, isNextTurn: ((node: Expression) => boolean) | null): void => {
      const escapes = new EscapeAnalysis();
      escapes.expression(turn);
      const written = new Set(expressionsIn(turn).flatMap(cellsWrittenBy));
      for (const cell of cellsMadeIn(turn, isNextTurn))
        if (written.has(cell) && !escapes.refs.has(cell)) leaks.add(cell);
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
            message: `each turn of this server loop makes the cell \`${cell.name}\`, which is never freed`,
            hint: "Do the work of one turn inside `Ref.scope do () -> ... end`, or make the cell before the loop.",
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

/** A cell that is never written takes no room. */
function cellsWrittenBy(node: Expression): Local[] {
  let targets: (Expression | null)[] = [];
  if (node.kind === "setField") targets = [node.record];
  else if (node.kind === "setIndex") targets = [node.array];
  else if (node.kind === "chain" && node.links[0].operator === ":=") targets = [node.first];
  else if (node.kind === "apply" && WRITES.test(libraryCall(node))) targets = node.args;
  return targets.flatMap((target) => (target?.kind === "local" ? target.local : []));
}

// The parts of a node of the typed tree, for passes that care about few kinds of node.
import type { Arm, Expression, Pattern, Statement } from "./typed-tree.ts";

export interface Visitor {
  expression(node: Expression): void;
  pattern(node: Pattern): void;
}

export function visitStatement(statement: Statement, visitor: Visitor): void {
  if (statement.kind === "var") {
    visitor.expression(statement.value);
    visitor.pattern(statement.pattern);
  } else if (statement.kind === "def") {
    for (const { value } of statement.bindings) visitor.expression(value);
  } else {
    visitor.expression(statement);
  }
}

function visitAll(nodes: readonly (Expression | null)[], visitor: Visitor): void {
  for (const node of nodes) if (node !== null) visitor.expression(node);
}

export function visitArms(arms: readonly Arm[], visitor: Visitor): void {
  for (const { pattern, guard, body } of arms) {
    visitor.pattern(pattern);
    visitAll([guard, body], visitor);
  }
}

export function visitParts(node: Expression, visitor: Visitor): void {
  switch (node.kind) {
    case "literal":
    case "local":
    case "global":
    case "invalid":
      break;
    case "construct":
      visitAll(node.args, visitor);
      break;
    case "tuple":
    case "list":
    case "array":
      visitAll(node.items, visitor);
      break;
    case "map":
      for (const { key, value } of node.entries) visitAll([key, value], visitor);
      break;
    case "bits":
      for (const { value, size } of node.segments) visitAll([value, size], visitor);
      break;
    case "record":
      visitAll([node.base], visitor);
      for (const { value } of node.fields) visitor.expression(value);
      break;
    case "field":
      visitor.expression(node.record);
      break;
    case "index":
      visitAll([node.array, node.index], visitor);
      break;
    case "setField":
      visitAll([node.record, node.value], visitor);
      break;
    case "setIndex":
      visitAll([node.array, node.index, node.value], visitor);
      break;
    case "apply":
      visitor.expression(node.callee);
      visitAll(node.args, visitor);
      break;
    case "chain":
      visitor.expression(node.first);
      for (const { operand } of node.links) visitor.expression(operand);
      break;
    case "prefix":
      visitor.expression(node.operand);
      break;
    case "function":
      for (const { pattern, defaultValue } of node.parameters) {
        visitAll([defaultValue], visitor);
        visitor.pattern(pattern);
      }
      visitor.expression(node.body);
      break;
    case "block":
      for (const statement of node.statements) visitStatement(statement, visitor);
      visitor.expression(node.result);
      break;
    case "if":
      for (const { condition, body } of node.branches) visitAll([condition, body], visitor);
      visitAll([node.otherwise], visitor);
      break;
    case "match":
    case "try":
      visitor.expression(node.kind === "match" ? node.subject : node.body);
      if (node.kind === "try" && node.success !== null) visitor.expression(node.success.body);
      visitArms(node.arms, visitor);
      break;
    case "raise":
      visitor.expression(node.value);
      break;
    case "assert":
      visitor.expression(node.condition);
      break;
    case "for":
      visitAll([node.from, node.to, node.body], visitor);
      break;
    case "while":
      visitAll([node.condition, node.body], visitor);
      break;
    case "receive":
      visitAll([node.mailbox], visitor);
      visitArms(node.arms, visitor);
      if (node.after !== null) visitAll([node.after.timeout, node.after.body], visitor);
      break;
    default:
      node satisfies never;
  }
}

export function visitPatternParts(node: Pattern, visitor: Visitor): void {
  switch (node.kind) {
    case "wildcard":
    case "bind":
    case "literal":
      break;
    case "tuple":
    case "array":
    case "record":
    case "list":
      for (const item of node.items) visitor.pattern(item);
      if (node.kind === "list" && node.tail !== null) visitor.pattern(node.tail);
      break;
    case "construct":
    case "or":
      for (const item of node.kind === "or" ? node.alternatives : node.args) visitor.pattern(item);
      break;
    case "alias":
    case "prefix":
      visitor.pattern(node.kind === "alias" ? node.pattern : node.rest);
      break;
    case "map":
      for (const { key, pattern } of node.entries) {
        visitor.expression(key);
        visitor.pattern(pattern);
      }
      break;
    case "bits":
      for (const { value, size } of node.segments) {
        visitAll([size], visitor);
        visitor.pattern(value);
      }
      break;
    default:
      node satisfies never;
  }
}

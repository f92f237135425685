// Warns of a cell that a definition hands to another process, where any use of it would raise `Not_owner`.
import type { Span } from "../../diagnostics/source.ts";
import type { Context } from "../context.ts";
import { foreignCell } from "../messages/processes.ts";
import { addTo } from "../scope/declared.ts";
import type { Expression, ExpressionOf, FunctionExpression, Local, Pattern } from "../typed-tree.ts";
import { expand } from "../types/expand.ts";
import type { Type } from "../types/types.ts";
import { type Visitor, visitParts, visitPatternParts } from "../walk.ts";
import { cellInType } from "./cell-types.ts";
import { CellSearch, type Finding, isWithin } from "./cell-values.ts";
import { FlatWalk } from "./flat-walk.ts";
import { handOverOf, libraryName, type Role } from "./hand-overs.ts";

/** These give an address of the calling process. */
const OWN_ADDRESSES = ["Pervasives.self", "Mailbox.create", "Mailbox.register"];
/** These give the address that they are given, in another form. */
const SAME_ADDRESSES = ["Actor.mailbox", "Option.get"];

/** One parameter of one use of a function that hands values over. */
interface Passage {
  readonly role: Role;
  readonly use: Span;
  readonly type: Type;
  /** Null if it is not given here, as in `List.iter (send pid) cells`. */
  readonly argument: Expression | null;
  readonly address: Expression | null;
}

/** For the body of a top-level definition that has no errors. */
export function warnOfForeignCells(context: Context, body: Expression): void {
  const survey = new Survey(body);
  const search = new CellSearch(survey.values);
  const elsewhere = survey.codeRunElsewhere();
  const reported = new Set<number>();
  for (const passage of survey.passages) {
    const report = (role: Role, finding: Finding | null): void => {
      if (finding === null || reported.has(finding.place.start)) return;
      if (role === "message" && survey.staysHome(passage, elsewhere)) return;
      reported.add(finding.place.start);
      context.warn(finding.place, foreignCell(role, finding));
    };
    const { role, use, type, argument } = passage;
    const byType = (held: Type): Finding | null => {
      const cell = cellInType(held);
      return cell && { cell, place: argument ?? use, captured: null };
    };
    if (role !== "request") report(role === "remote" ? "code" : role, argument ? search.find(argument) : byType(type));
    if (role !== "request" && role !== "remote") continue;
    const arrow = expand(type);
    if (argument?.kind === "function" && argument.parameters.length === 1) report(role, search.find(argument.body));
    else if (arrow.kind === "arrow") report(role, byType(arrow.result));
  }
}

/** Collects, in one walk, the hand-overs and what is known of each local. */
class Survey implements Visitor {
  readonly passages: Passage[] = [];
  readonly values = new Map<Local, Expression>();
  /** For a local that is an address: the places at which it is known to be that of the running process. */
  private readonly ownedAt = new Map<Local, Span[]>();
  private readonly later = new FlatWalk();

  constructor(body: Expression) {
    this.later.expression(body);
    this.later.run(this);
  }

  expression(node: Expression): void {
    if (node.kind === "global") {
      this.addPassages(node, node, []);
    } else if (node.kind === "apply" && node.callee.kind === "global") {
      this.addPassages(node, node.callee, node.args);
      for (const arg of node.args) if (arg !== null) this.later.expression(arg);
      return;
    } else if (node.kind === "block") {
      for (const each of node.statements) {
        if (each.kind === "def") for (const { local, value } of each.bindings) this.values.set(local, value);
        if (each.kind === "var") this.define(each.pattern, each.value);
      }
    } else if (node.kind === "match" && calledName(node.subject) === "Mailbox.register") {
      for (const { pattern } of node.arms) this.define(pattern, node.subject);
    } else if (node.kind === "receive" && node.mailbox?.kind === "local") {
      this.addOwner(node.mailbox.local, node);
    }
    visitParts(node, this.later);
  }

  pattern(node: Pattern): void {
    visitPatternParts(node, this.later);
  }

  codeRunElsewhere(): FunctionExpression[] {
    return this.passages.flatMap(({ role, argument }) => {
      const code = argument !== null && ["code", "init", "remote"].includes(role) ? this.sourceOf(argument) : null;
      if (code?.kind !== "function") return [];
      const { pattern } = code.parameters[0];
      if (role === "init" && pattern.kind === "bind") this.addOwner(pattern.local, pattern);
      return code;
    });
  }

  /** Whether a process sends to itself. An address stops being its own inside a function that runs in another. */
  staysHome({ use, address }: Passage, elsewhere: readonly Span[]): boolean {
    const isHere = (place: Span): boolean => elsewhere.every((code) => isWithin(use, code) === isWithin(place, code));
    let node = address;
    while (node !== null) {
      if (OWN_ADDRESSES.includes(calledName(node))) return isHere(node);
      if (node.kind === "local" && this.ownedAt.get(node.local)?.some(isHere)) return true;
      if (node.kind === "local") node = this.values.get(node.local) ?? null;
      else node = node.kind === "apply" && SAME_ADDRESSES.includes(calledName(node)) ? node.args[0] : null;
    }
    return false;
  }

  private sourceOf(node: Expression): Expression {
    let source = node.kind === "construct" && node.args.length === 1 ? node.args[0] : node;
    while (source.kind === "local" && this.values.has(source.local)) source = this.values.get(source.local) ?? source;
    return source;
  }

  private define(pattern: Pattern, value: Expression): void {
    if (pattern.kind === "bind") {
      this.values.set(pattern.local, value);
    } else if (pattern.kind === "tuple" && value.kind === "tuple") {
      for (const [index, item] of pattern.items.entries())
        if (item.kind === "bind") this.values.set(item.local, value.items[index]);
    } else if (pattern.kind === "construct" && calledName(value) === "Mailbox.register") {
      for (const item of pattern.args) if (item.kind === "bind") this.addOwner(item.local, value);
    }
  }

  private addOwner(address: Local, place: Span): void {
    addTo(this.ownedAt, address, place);
  }

  private addPassages(use: Span, callee: ExpressionOf<"global">, args: readonly (Expression | null)[]): void {
    const first = args[0];
    if (first?.kind === "local" && libraryName(callee.global) === "Mailbox.take") this.addOwner(first.local, use);
    const handOver = handOverOf(callee.global);
    if (handOver === null) return;
    let address: Expression | null = null;
    let plain = 0;
    for (let arrow = expand(callee.type), index = 0; arrow.kind === "arrow"; arrow = expand(arrow.result), index++) {
      const role = arrow.label === "" ? handOver.plain[plain++] : handOver.labelled?.[arrow.label];
      const argument = args[index] ?? null;
      if (role === "address") address = argument;
      else if (role) this.passages.push({ role, use, type: arrow.parameter, argument, address });
    }
  }
}

function calledName(node: Expression): string {
  return node.kind === "apply" && node.callee.kind === "global" ? libraryName(node.callee.global) : "";
}

// Why a type is expected. Inference passes one of these along with each expected type, and an error
// message turns it into words.
import type { Span } from "../../diagnostics/source.ts";
import type { BinaryOperator, Label, PrefixOperator, SegmentType } from "../../front/syntax.ts";
import type { Expression } from "../typed-tree.ts";
import type { Type } from "./types.ts";

export type Origin =
  | { readonly kind: "none" | "condition" | "guard" | "assert" | "raise" | "handler" | "stringPrefix" }
  | { readonly kind: "bound" | "indexed" | "index" | "stored" | "size" | "action" | "lastAction" }
  | { readonly kind: "mailbox" | "message" | "timeout" | "optionalField" }
  | { readonly kind: "segment"; readonly type: SegmentType; readonly isDefault: boolean }
  | { readonly kind: "label"; readonly callee: Expression; readonly label: Label; readonly isOptional: boolean }
  | { readonly kind: "block" | "piped"; readonly callee: Expression }
  | { readonly kind: "argument"; readonly callee: Expression; readonly index: number }
  | { readonly kind: "operand"; readonly operator: BinaryOperator | PrefixOperator; readonly side: Side }
  | { readonly kind: "payload" | "field" | "fieldOwner" | "recursion" | "default" | "optional"; readonly name: string }
  /** It must agree with what stands at `place`. */
  | { readonly kind: PlaceKind; readonly place: Span }
  /** It is a part of something that must have type `whole`. */
  | { readonly kind: "part"; readonly whole: Type; readonly outer: Origin };

export type Side = "left" | "right" | "only";
export type PlaceKind =
  | ("annotation" | "format" | "branch" | "arm" | "tryBody" | "subject" | "alternative" | "yielded" | "delivered")
  | SiblingKind;
export type SiblingKind = "item" | "arrayItem" | "key" | "value";

export const NO_ORIGIN: Origin = { kind: "none" };

export function partOf(whole: Type, outer: Origin): Origin {
  return outer.kind === "part" || outer.kind === "none" ? outer : { kind: "part", whole, outer };
}

export function rootOf(origin: Origin): Origin {
  return origin.kind === "part" ? origin.outer : origin;
}

// Checks a use of `Json.encode` or its like, once the top-level definition has decided the type there.
import type { Context } from "../context.ts";
import * as messages from "../messages/derived.ts";
import type { ExpressionOf } from "../typed-tree.ts";
import { derivationOf, NoSchema, schemaOf } from "../types/schema.ts";

export function checkDerivedLater(context: Context, use: ExpressionOf<"global">): void {
  const derivation = derivationOf(use.global.linkage);
  if (derivation === undefined) return;
  const errorsBefore = context.errorCount;
  context.postponed.push(() => {
    const subject = derivation.subject(use.type);
    const found = schemaOf(subject, derivation.purpose);
    if (!(found instanceof NoSchema) || found.obstacle === "error") return;
    const name = `${use.global.module}.${use.global.name}`;
    if (found.obstacle !== "variable") context.error(use, messages.underivable(name, found, context.printer()));
    // Another error may be why the type is not known.
    else if (context.errorCount === errorsBefore)
      context.error(use, messages.unknownDerivedType(name, subject, context.printer()));
  });
}

import type { Rule } from "../rule.ts";
import { cellInServerLoop } from "./cell-in-server-loop.ts";
import { discardedResult } from "./discarded-result.ts";
import { swallowedException } from "./swallowed-exception.ts";
import { unusedConstructor } from "./unused-constructor.ts";
import { unusedName } from "./unused-name.ts";
import { unusedOpen } from "./unused-open.ts";

export const BUILT_IN_RULES: readonly Rule[] = [
  unusedName,
  unusedOpen,
  unusedConstructor,
  discardedResult,
  swallowedException,
  cellInServerLoop,
];

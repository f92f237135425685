// The bundles whose commands the server takes. Built into its own, they share one warm copy of the compiler.

import * as compile from "../commands/compile.ts";
import * as develop from "../commands/develop.ts";
import * as fmt from "../commands/fmt.ts";
import * as lint from "../commands/lint.ts";
import * as project from "../commands/project.ts";
import type { Bundles } from "../installation.ts";
import * as builder from "../startup/builder.ts";
import * as launch from "../startup/launch.ts";

export const RESIDENT_BUNDLES: Partial<Bundles> = { builder, compile, develop, fmt, launch, lint, project };

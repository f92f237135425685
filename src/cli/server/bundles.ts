// The bundles whose commands the server takes. Built into its own, they share one warm copy of the compiler.
import * as builder from "../builder.ts";
import * as compile from "../compile.ts";
import * as develop from "../develop.ts";
import * as fmt from "../fmt.ts";
import type { Bundles } from "../installation.ts";
import * as launch from "../launch.ts";
import * as lint from "../lint.ts";
import * as project from "../project.ts";

export const RESIDENT_BUNDLES: Partial<Bundles> = { builder, compile, develop, fmt, launch, lint, project };

// The `.app` file, which makes a folder of modules an OTP application.
import type { Project } from "./settings/manifest.ts";

export function appFile(project: Project, modules: readonly string[]): string {
  const needed = ["kernel", "stdlib", "bran", ...project.applications, ...project.dependencies.map(({ name }) => name)];
  const properties = [
    `{description, ${quoted(project.description, '"')}}`,
    `{vsn, ${quoted(project.version, '"')}}`,
    `{modules, [${modules.toSorted().map(atom).join(", ")}]}`,
    "{registered, []}",
    `{applications, [${[...new Set(needed)].map(atom).join(", ")}]}`,
    ...(project.start === null ? [] : [`{mod, {${atom(project.start)}, []}}`]),
  ];
  return `{application, ${atom(project.name)},\n [${properties.join(",\n  ")}]}.\n`;
}

function atom(name: string): string {
  return quoted(name, "'");
}

function quoted(text: string, quote: string): string {
  const wellFormed = Buffer.from(text).toString();
  const escaped = wellFormed.replace(/[^ -~]|["'\\]/gu, (each) => `\\x{${each.codePointAt(0)?.toString(16)}}`);
  return quote + escaped + quote;
}

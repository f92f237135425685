// Takes one input through the compiler and the VM, or carries out a command.

import { DISK } from "../../build/disk/files.ts";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { parseFile, readExisting } from "../../build/graph/modules.ts";
import { printable } from "../../diagnostics/cells.ts";
import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.ts";
import { sourceFromText } from "../../front/lex/decode.ts";
import type { SyntaxTree } from "../../front/syntax.ts";
import { printType } from "../../infer/print/type.ts";
import { LimitError } from "../../kernel/ir/ir.ts";
import { limitDiagnostic } from "../../pipeline/compile.ts";
import { answerText } from "./answer.ts";
import { COMMANDS } from "./completion.ts";
import { generateInput, type InputCode } from "./input-code.ts";
import type { Modules } from "./modules.ts";
import { parsePhrase, RESULT } from "./phrase.ts";
import { type Checked, type Scope, SHELL } from "./scope.ts";
import type { ShellVm } from "./shell-vm.ts";

const HELP = `Enter an expression, or anything that can stand at the top level of a file.
An unfinished line goes on to the next, and an empty line ends an indented body.

  :type EXPRESSION   show its type, without running it
  :load FILE.br      enter the file's definitions, as if they were typed
  :help              show this text
  :quit              leave, as Ctrl-D does

Tab completes. Ctrl-C stops what is running, or drops what is half typed.
`;

/** The name of the prompt's text in diagnostics and stack traces. */
const INPUT = "input";

export interface Screen {
  answer(text: string): void;
  complain(text: string): void;
  report(diagnostics: readonly Diagnostic[]): void;
}

export class Shell {
  private readonly scope: Scope;
  private readonly modules: Modules;
  private readonly vm: ShellVm;
  private readonly screen: Screen;

  constructor(scope: Scope, modules: Modules, vm: ShellVm, screen: Screen) {
    this.scope = scope;
    this.modules = modules;
    this.vm = vm;
    this.screen = screen;
  }

  /** Throws only on a fault of the compiler's own. */
  async enter(text: string): Promise<"quit" | "go on"> {
    const [, word, argument] = /^(:\S*)\s*(.*)$/s.exec(text) ?? [];
    const command = word?.length > 1 ? COMMANDS.find((each) => each.startsWith(word)) : undefined;
    try {
      if (word === undefined) await this.run(parsePhrase(sourceFromText(INPUT, text)));
      else if (command === ":quit") return "quit";
      else if (command === ":help") this.screen.answer(HELP);
      else if (command === ":type") this.showType(argument);
      else if (command === ":load") await this.load(argument.replace(/^"(.*)"$/, "$1"));
      else this.screen.complain(`There is no command ${printable(word)}. The commands are ${COMMANDS.join(", ")}.\n`);
    } catch (error) {
      if (!(error instanceof FileProblem)) throw error;
      this.screen.complain(`bran: ${printable(error.message)}\n`);
    }
    return "go on";
  }

  private showType(text: string): void {
    const tree = parsePhrase(sourceFromText(INPUT, text));
    const checked = this.check(tree);
    if (checked === null) return;
    const [entry] = checked.entries;
    const result = entry !== undefined && "bindings" in entry ? entry.bindings[0]?.global : undefined;
    if (result?.name === RESULT) this.screen.answer(`${RESULT} : ${printType(result.type, SHELL)}\n`);
    else this.screen.complain(":type needs an expression, as in `:type List.map`.\n");
    checked.undo();
  }

  private async load(path: string): Promise<void> {
    if (!path.endsWith(".br")) return this.screen.complain(":load needs a .br file, as in `:load shapes.br`.\n");
    const { tree, diagnostics } = parseFile(path, readExisting(DISK, path));
    if (tree === null) this.screen.report(diagnostics);
    else await this.run(tree);
  }

  /** Null after an error, which has been reported. */
  private check(tree: SyntaxTree): Checked | null {
    this.screen.report(tree.diagnostics);
    if (hasErrors(tree.diagnostics)) return null;
    const reached = this.modules.reach(tree);
    this.screen.report(reached.diagnostics);
    if (!reached.isSound) return null;
    const checked = this.scope.check(tree, reached);
    this.screen.report(checked.diagnostics);
    if (checked.isSound) return checked;
    checked.undo();
    return null;
  }

  private generate(checked: Checked): InputCode | null {
    try {
      return generateInput(checked, [this.scope.declared, ...this.modules.interfaces], this.modules.library);
    } catch (error) {
      checked.undo();
      if (!(error instanceof LimitError)) throw error;
      this.screen.report([limitDiagnostic(checked.context.file, error)]);
      return null;
    }
  }

  private async run(tree: SyntaxTree): Promise<void> {
    const checked = this.check(tree);
    const code = checked && this.generate(checked);
    if (checked === null || code === null) return;
    this.scope.reserve(checked);
    const values = await this.vm.run(code, this.modules.unloaded.splice(0));
    // What it decided about weak types stands, since it may have written a cell before it failed.
    if (values === null) return;
    this.scope.commit(checked);
    this.screen.answer(answerText(checked.entries, values));
  }
}

import { findDecorators } from '@rowlens/compiler';
import { findEdits } from '@rowlens/compiler/narrow';
import { stripDecorators, type Project } from '@rowlens/compiler/project';
import { MagicString } from 'magic-string';
import type { SourceDescription } from 'rollup';
import type * as ts from 'typescript';

/** Gives the bundler the project's files without Rowlens's decorators, and with their queries narrowed. It lasts for one generation. */
export class ModelSource {
  readonly #project: Project;
  readonly #generated: ReadonlyMap<string, string>;
  #emitter: ts.Program | undefined;

  constructor(project: Project, generated: ReadonlyMap<string, string>) {
    this.#generated = generated;
    this.#project = project;
  }

  /** Edits a module's code, before or after another plugin has compiled it. */
  transform(fileName: string, code: string, mayBeModel: boolean): SourceDescription | undefined {
    const { ts, program, settings } = this.#project;
    const text = new MagicString(code);
    if (program && settings?.narrowSelects) {
      for (const edit of findEdits(ts, program, fileName, code)) text.appendLeft(edit.position, edit.text);
    }
    if (mayBeModel && code.includes('@')) this.#cutDecorators(fileName, text);
    if (!text.hasChanged()) return undefined;
    return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }).toString() };
  }

  #cutDecorators(fileName: string, text: MagicString): void {
    const code = text.original;
    const { ts } = this.#project;
    const nameOf = ({ expression }: ts.Decorator): string =>
      (ts.isCallExpression(expression) ? expression.expression : expression).getText();
    const ours = new Set(this.#decoratorsIn(fileName).map(nameOf));
    if (ours.size === 0) return;

    // An earlier plugin may have changed the code, so the program's positions cannot be trusted.
    (function visit(node: ts.Node): void {
      if (ts.isDecorator(node) && ours.has(nameOf(node))) cut(node);
      else ts.forEachChild(node, visit);
    })(ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest, true));

    // Without semicolons, a decorator may be all that parts `a = 1` from a member named `['b']` or `in`.
    function cut(decorator: ts.Decorator): void {
      const member = decorator.parent;
      const first = ts.isClassElement(member) && member.getStart() === decorator.getStart();
      const unended = first && !/[;{]/.test(code[member.pos - 1] ?? '');
      text.overwrite(decorator.getStart(), decorator.end, unended ? ';' : '');
    }
  }

  /**
   * Compiles a model or generated file to JavaScript. @rollup/plugin-typescript reads files from disk itself:
   * it would compile the decorators in, and in watch mode its copy of a generated file lags behind.
   */
  compile(fileName: string, mayBeModel: boolean): SourceDescription | undefined {
    const { ts } = this.#project;
    const isModel = mayBeModel && this.#decoratorsIn(fileName).length > 0;
    if (!isModel && !this.#generated.has(fileName)) return undefined;

    const program = (this.#emitter ??= this.#createEmitter());
    const file = program.getSourceFile(fileName);
    if (!file) return undefined;
    const output = { code: '', map: '' };
    const write = (name: string, text: string): void => {
      if (name.endsWith('.map')) output.map = JSON.stringify({ ...JSON.parse(text), sources: [fileName] });
      else output.code = text.replace(/\/\/# sourceMappingURL=.*\s*$/, '');
    };
    const { emitSkipped } = program.emit(file, write, undefined, false, {
      before: [stripDecorators(ts, program)],
    });
    return emitSkipped ? undefined : output;
  }

  #decoratorsIn(fileName: string): ts.Decorator[] {
    const { ts, program } = this.#project;
    const file = program?.getSourceFile(fileName);
    return program && file ? findDecorators(ts, program.getTypeChecker(), file) : [];
  }

  #createEmitter(): ts.Program {
    const { ts, config } = this.#project;
    const options: ts.CompilerOptions = {
      ...config!.options,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      sourceMap: true,
      inlineSources: true,
    };
    for (const name of EMIT_BLOCKERS) delete options[name];
    const fileNames = [...config!.fileNames, ...this.#generated.keys()];
    return this.#project.createProgram({ ...config!, fileNames, options });
  }
}

const EMIT_BLOCKERS = [
  'composite',
  'declaration',
  'declarationMap',
  'emitDeclarationOnly',
  'incremental',
  'inlineSourceMap',
  'noEmit',
  'noEmitOnError',
  'outFile',
  'sourceRoot',
];

import path from 'node:path';
import type * as ts from 'typescript';
import { createCachingHost, type SourceCache } from './caching-host.js';
import { findSqlErrors } from './check-sql.js';
import { findConfigFile, readConfig, type Config } from './config.js';
import { generate, reportingSetUp, type Generation } from './generate.js';
import { loadTypeScript, type TypeScript } from './load-typescript.js';
import { isGenerated } from './output.js';
import { checkEntry, findEntry, resolveSettings, type BuildOptions, type Settings } from './settings.js';
import { withGeneratedFiles } from './with-generated-files.js';

interface ProjectOptions extends BuildOptions {
  /** Where the search for a tsconfig starts. */
  folder: string;
  tsconfig?: string | undefined;
  /** Which files may hold model classes. */
  filter?: (fileName: string) => boolean;
  /** Which files `checkSql` covers. */
  isChecked?: (fileName: string) => boolean;
}

/** A tsconfig project for the hosts that have no program of their own. It is quick to generate again. */
export class Project {
  readonly ts: TypeScript;
  /** What the last `generate` read. They are unset until the tsconfig has been read without an error. */
  config: Config | undefined;
  settings: Settings | undefined;
  program: ts.Program | undefined;
  readonly #configFile: string;
  readonly #options: ProjectOptions;
  readonly #cache: SourceCache = new Map();
  #dependencies: readonly string[] = [];
  #reading: Generation['reading'];

  constructor(options: ProjectOptions, ts?: TypeScript) {
    this.#options = options;
    this.#configFile = findConfigFile(options.folder, options.tsconfig);
    this.ts = ts ?? loadTypeScript(path.dirname(this.#configFile));
  }

  /** Reads the project as it is now on disk, and brings the generated files up to date. */
  generate({ dryRun = false } = {}): Generation {
    return reportingSetUp(this.ts, () => {
      const config = readConfig(this.ts, this.#configFile);
      const entry = checkEntry(findEntry(config.options) ?? {}, config.file);
      const settings = resolveSettings(path.dirname(config.file), entry, this.#options);
      if (JSON.stringify(config.options) !== JSON.stringify(this.config?.options)) {
        this.#cache.clear();
        this.program = undefined;
      }
      this.config = config;
      this.settings = settings;
      const { filter } = this.#options;
      const attempt = (earlier?: ts.Program): Generation => {
        // Without the earlier output there is less to parse, and a clean checkout gives the same result.
        this.program = this.createProgram(config, (file) => isGenerated(file, settings.outDir), earlier);
        const generation = generate(this.ts, this.program, {
          ...settings,
          ...(filter && { filter }),
          dryRun,
          earlier: earlier && this.#reading,
        });
        this.#reading = generation.reading;
        this.#dependencies = generation.dependencies ?? [];
        return generation;
      };
      // The earlier program saves resolving every import again, but misses a package installed since.
      const quick = this.program && attempt(this.program);
      const generation = quick?.errors.length === 0 ? quick : attempt();
      if (!settings.checkSql || generation.errors.length > 0) return generation;
      const host = createCachingHost(this.ts, config.options, this.#cache);
      const whole = withGeneratedFiles(this.ts, this.program!, host, generation);
      return {
        ...generation,
        errors: findSqlErrors(this.ts, whole, generation, settings, this.#options.isChecked),
      };
    });
  }

  /** A new program, which shares the unchanged files of earlier ones. */
  createProgram(
    config: ts.ParsedCommandLine,
    hide: (file: string) => boolean = () => false,
    oldProgram?: ts.Program,
  ): ts.Program {
    const host = createCachingHost(this.ts, config.options, this.#cache);
    host.fileExists = (file) => this.ts.sys.fileExists(file) && !hide(file);
    return this.ts.createProgram({
      rootNames: config.fileNames.filter((file) => !hide(file)),
      // A patched TypeScript would run the transformer inside this call.
      options: { ...config.options, plugins: [] },
      projectReferences: config.projectReferences ?? [],
      host,
      ...(oldProgram && { oldProgram }),
    });
  }

  /** The files whose change calls for another `generate`. */
  inputFiles(): string[] {
    const configSource = this.config?.options['configFile'] as ts.TsConfigSourceFile | undefined;
    return [
      ...new Set([
        this.#configFile,
        ...(this.config ? [this.config.file] : []),
        ...(configSource?.extendedSourceFiles ?? []),
        ...this.#dependencies,
      ]),
    ];
  }

  /** The folders in or below which a new file joins the project. */
  inputFolders(): string[] {
    return Object.keys(this.config?.wildcardDirectories ?? {});
  }
}

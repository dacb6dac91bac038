import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { ProjectError } from '$lib/project/folder';

export interface GitCall {
  readonly input?: string;
  readonly env?: Readonly<Record<string, string>>;
  readonly settings?: readonly string[];
}

/** Long enough for Git LFS to take in every background, and an end to a filter that waits for a password. */
const TIMEOUT_MS = 120_000;

/** A hook sets these for its own repository, index and author. */
const INHERITED = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|OBJECT_DIRECTORY|\w+_PATHSPECS)$/i;

export class GitFailure extends ProjectError {
  constructor(
    message: string,
    readonly status: number | null = null,
  ) {
    super(message);
  }
}

function reasonIn(errors: string): string {
  const lines = errors.split('\n').filter(Boolean);
  const reason = lines.find((line) => /^(fatal|error): /.test(line)) ?? lines[0] ?? 'it was stopped';
  return reason.replace(/^(fatal|error): |\.$/g, '');
}

/** Runs git without blocking, and without a shell. */
export function runGit(
  dir: string,
  args: readonly string[],
  { input, env, settings = [] }: GitCall = {},
): Promise<Buffer> {
  const inherited = Object.entries(process.env).filter(([name]) => !INHERITED.test(name));
  // With -C and not `cwd`, because Windows would look for git.exe in the project first.
  const child = spawn('git', ['-C', dir, ...settings.flatMap((setting) => ['-c', setting]), ...args], {
    windowsHide: true,
    env: { ...Object.fromEntries(inherited), LC_ALL: 'C', GIT_LITERAL_PATHSPECS: '1', GIT_OPTIONAL_LOCKS: '0', ...env },
  });
  const output: Buffer[] = [];
  const errors: Buffer[] = [];
  child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => errors.push(chunk));
  // Git may stop before it has read its input, and then its status says why.
  child.stdin.on('error', () => undefined).end(input);
  return new Promise((succeed, fail) => {
    const timer = setTimeout(() => {
      child.kill();
      fail(new GitFailure(`Git did not finish within ${TIMEOUT_MS / 1000} seconds.`));
    }, TIMEOUT_MS);
    child.on('error', () => {
      clearTimeout(timer);
      fail(new GitFailure('Git is not installed, or not on the PATH.'));
    });
    child.on('close', (status) => {
      clearTimeout(timer);
      if (status === 0) succeed(Buffer.concat(output));
      else fail(new GitFailure(`Git says: ${reasonIn(Buffer.concat(errors).toString())}.`, status));
    });
  });
}

/** The items of git's output with `-z`. */
export function itemsOf(output: Buffer): string[] {
  return output.toString().split('\0').slice(0, -1);
}

/** The repository that a project's folder is in. */
export class Repository {
  private constructor(
    readonly top: string,
    /** The way from the top to the project: empty, or ending in a slash. */
    readonly prefix: string,
    /** This worktree's part of `.git`, and the part that all worktrees share. */
    readonly gitDir: string,
    readonly commonDir: string,
    private readonly env: GitCall['env'] = {},
  ) {}

  static async open(dir: string): Promise<Repository> {
    const questions = ['--show-toplevel', '--show-prefix', '--absolute-git-dir', '--git-common-dir'];
    const answers = await runGit(dir, ['rev-parse', ...questions]).catch((error: Error) => {
      const isOutside = error.message.includes('not a git repository');
      throw isOutside ? new GitFailure('The project is not in a git repository.') : error;
    });
    const [top = '', prefix = '', gitDir = '', commonDir = ''] = answers.toString().split('\n');
    return new Repository(resolve(top), prefix, resolve(gitDir), resolve(dir, commonDir));
  }

  /** Nothing without git, or outside a repository. */
  static find(dir: string): Promise<Repository | undefined> {
    return Repository.open(dir).catch((error: unknown) => {
      if (error instanceof GitFailure) return undefined;
      throw error;
    });
  }

  /** The same repository, with more in the environment of each call. */
  with(env: GitCall['env']): Repository {
    return new Repository(this.top, this.prefix, this.gitDir, this.commonDir, { ...this.env, ...env });
  }

  run(args: readonly string[], call: GitCall = {}): Promise<Buffer> {
    return runGit(call.env?.GIT_WORK_TREE ?? this.top, args, { ...call, env: { ...this.env, ...call.env } });
  }

  async line(args: readonly string[], call?: GitCall): Promise<string> {
    return (await this.run(args, call)).toString().replace(/\n$/, '');
  }

  /** For the commands whose status 1 means "there is none". */
  ask(args: readonly string[]): Promise<string | undefined> {
    return this.line(args).catch((error: unknown) => {
      if (error instanceof GitFailure && error.status === 1) return undefined;
      throw error;
    });
  }

  /** The commit that is checked out. A new repository has none. */
  head(): Promise<string | undefined> {
    return this.ask(['rev-parse', '--quiet', '--verify', 'HEAD^{commit}']);
  }

  /** The branch that is checked out, if one is. */
  async branch(): Promise<string | undefined> {
    return (await this.ask(['symbolic-ref', '--quiet', 'HEAD']))?.replace(/^refs\/heads\//, '');
  }
}

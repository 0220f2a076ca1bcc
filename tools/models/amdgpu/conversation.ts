import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';

const CRASHED = 3;
const IDLE_MS = 500;
const FLUSHED = '"flushed"';

/**
 * A probe that stays alive between batches. Each question here follows from the last answer, so a
 * process per batch would spend most of its time starting. One batch may be under way at a time.
 */
export class Conversation {
  private child?: ChildProcessWithoutNullStreams;
  private idleTimer?: NodeJS.Timeout;
  private hear: (line: string | undefined) => void = () => undefined;

  constructor(
    private readonly program: string,
    private readonly args: readonly string[],
  ) {}

  /** An answer is undefined where LLVM crashed. */
  ask(requests: readonly string[]): Promise<unknown[]> {
    clearTimeout(this.idleTimer);
    const answers: unknown[] = [];
    const send = (): void => {
      this.child ??= this.start();
      this.child.stdin.write(`${requests.slice(answers.length).join('\n')}\nflush\n`);
    };
    send();
    return new Promise((resolve) => {
      this.hear = (line) => {
        answers.push(line === undefined ? undefined : JSON.parse(line));
        if (answers.length < requests.length) return line === undefined ? send() : undefined;
        this.idleTimer = setTimeout(() => this.stop(), IDLE_MS);
        resolve(answers);
      };
    });
  }

  private start(): ChildProcessWithoutNullStreams {
    const child = spawn(this.program, this.args);
    let [unfinished, complaints] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (chunk: string) => {
      const lines = (unfinished + chunk).split('\n');
      unfinished = lines.pop() ?? '';
      for (const line of lines) if (line !== FLUSHED) this.hear(line);
    });
    child.stderr.setEncoding('utf8').on('data', (chunk: string) => (complaints = chunk));
    // A crash closes the pipe; the status tells why.
    child.stdin.on('error', () => undefined);
    child.on('close', (status) => {
      if (this.child !== child) return;
      if (status !== CRASHED) throw new Error(`the probe failed:\n${complaints}`);
      this.child = undefined;
      this.hear(undefined);
    });
    return child;
  }

  private stop(): void {
    this.child?.stdin.end();
    this.child = undefined;
  }
}

/** Gathers the questions of many concurrent learners into batches, and asks one batch at a time. */
export class Gatherer<A> {
  private readonly waiting: { questions: readonly string[]; resolve: (answers: A[]) => void }[] =
    [];
  private busy = false;

  constructor(private readonly answer: (questions: string[]) => Promise<A[]>) {}

  ask(questions: readonly string[]): Promise<A[]> {
    if (questions.length === 0) return Promise.resolve([]);
    if (!this.busy) setImmediate(() => void this.flush());
    this.busy = true;
    return new Promise((resolve) => this.waiting.push({ questions, resolve }));
  }

  private async flush(): Promise<void> {
    const batch = this.waiting.splice(0);
    const answers = await this.answer(batch.flatMap(({ questions }) => questions));
    let end = 0;
    for (const { questions, resolve } of batch) {
      resolve(answers.slice(end, (end += questions.length)));
    }
    this.busy = this.waiting.length > 0;
    if (this.busy) setImmediate(() => void this.flush());
  }
}

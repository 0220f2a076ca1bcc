import { flagsCommentOf, type FlagsComment } from '../source/comments';
import { problem, type Problem, type Span } from '../source/problems';
import { TARGETS } from '../targets/registry';
import type { Recognition } from '../targets/target';
import type { Catalogue } from './catalogue';
import { parseFlags } from './flags';
import type { Flag } from './options';
import type { Located } from './regions';
import { chooseSetup, type Setup, type SetupFault, type SetupRequest } from './setup';

/** What a line says about how the whole file is to be read. */
export type Clue = FlagsComment | Recognition | undefined;

export function clueOf(line: string): Clue {
  let clue: Clue = flagsCommentOf(line);
  for (const target of TARGETS) clue ??= target.recognise(line);
  return clue;
}

/** Whether a clue says more than the architecture. */
export function isTelling(clue: Clue): boolean {
  return clue !== undefined && ('words' in clue || clue.features !== undefined);
}

/** The choices made outside the file. */
export interface Preferences extends Pick<SetupRequest, 'defaultCpus'> {
  /** These yield to the file's comments. */
  readonly defaults?: readonly Flag[];
  /** These beat the file's comments. */
  readonly overrides?: readonly Flag[];
  readonly followRunLine?: boolean;
}

export interface FileSetup {
  readonly setup: Setup;
  /** Equal for setups under which every line reads alike. */
  readonly key: string;
  readonly problems: readonly Located<Problem>[];
  /** Faults in the preferences, which have no place in the file. */
  readonly outsideFaults: readonly SetupFault[];
}

export function setUpFile(
  catalogue: Catalogue,
  clues: readonly Clue[],
  preferences: Preferences,
): FileSetup {
  const { defaults = [], overrides = [], defaultCpus, followRunLine } = preferences;
  const problems: Located<Problem>[] = [];
  const places = new Map<Flag | undefined, Located<Span>>();
  const fromComments: Flag[] = [];
  let fromRunLine: Flag[] | undefined;
  // Targets give the same object for lines that say the same, so this stays small.
  const recognitions = new Set<Recognition>();

  const readComment = ({ kind, words }: FlagsComment, line: number): void => {
    if (kind === 'run' && (!followRunLine || fromRunLine)) return;
    const { flags, operands, faults } = parseFlags(
      words.map(({ text }) => text),
      'comment',
    );
    for (const flag of flags) places.set(flag, { line, value: words[flag.word] });
    // A RUN line is written for llvm-mca and a shell, so what we do not know there is no mistake.
    if (kind === 'run') fromRunLine = flags;
    else {
      fromComments.push(...flags);
      const strays = operands.map((word) => ({
        word,
        message: `expected a flag, found '${words[word].text}'`,
      }));
      for (const { word, message } of [...faults, ...strays]) {
        problems.push({ line, value: problem('bad-option', words[word], message) });
      }
    }
  };
  clues.forEach((clue, line) => {
    if (clue && 'words' in clue) readComment(clue, line);
    else if (clue) recognitions.add(clue);
  });

  const flags = [...defaults, ...(fromRunLine ?? []), ...fromComments, ...overrides];
  const { setup, faults } = chooseSetup(catalogue, {
    flags,
    recognitions: [...recognitions],
    defaultCpus,
  });
  for (const { flag, fatal, message } of faults) {
    const place = places.get(flag);
    if (!place) continue;
    problems.push({
      line: place.line,
      value: problem(fatal ? 'bad-option' : 'ignored-option', place.value, message),
    });
  }
  const key = JSON.stringify([setup.triple, setup.cpu, [...setup.features], setup.options]);
  return { setup, key, problems, outsideFaults: faults.filter(({ flag }) => !places.has(flag)) };
}

import { CodeActionKind, TextEdit, type CodeAction, type Range } from 'vscode-languageserver';
import type { Document } from '../analysis';
import { flagsCommentOf } from '../source/comments';
import { rangeOf, type OpenFile } from './open-file';

function commentMarkOf({ setup }: Document): string {
  return setup.target.lineSyntaxOf(setup.initialMode).lineComments[0];
}

const indentOf = (text = ''): string => /^[ \t]*/.exec(text)?.[0] ?? '';

/** Replaces the -mcpu that is in force, or adds one to the comment, or adds a comment. */
export function cpuEdit({ document }: OpenFile, { cpu }: { cpu: string }): TextEdit {
  const comments = document.lines.flatMap((text, line) => {
    const comment = flagsCommentOf(text);
    return comment?.kind === 'cyclelens' ? [{ line, text, words: comment.words }] : [];
  });
  const flag = `-mcpu=${cpu}`;
  for (const { line, words } of comments.toReversed()) {
    const at = words.findLastIndex(({ text }) => /^--?mcpu(?:=|$)/.test(text));
    if (at < 0) continue;
    const last = words[at].text.includes('=') ? words[at] : (words.at(at + 1) ?? words[at]);
    return TextEdit.replace(rangeOf(line, { start: words[at].start, end: last.end }), flag);
  }
  if (comments.length === 0)
    return TextEdit.insert(
      { line: 0, character: 0 },
      `${commentMarkOf(document)} cyclelens: ${flag}\n`,
    );
  const [{ line, text }] = comments;
  return TextEdit.insert(
    { line, character: text.indexOf('cyclelens:') + 'cyclelens:'.length },
    ` ${flag}`,
  );
}

/** The region gets a name of its own, so that it can lie within or across others. */
export function markerEdits(
  { document }: OpenFile,
  { line, lastLine }: { line: number; lastLine: number },
): TextEdit[] {
  const names = new Set(document.regions().map(({ name }) => name));
  let number = 1;
  while (names.has(`region ${number}`)) number++;
  const marker = (word: string): string =>
    `${indentOf(document.lines[line])}${commentMarkOf(document)} LLVM-MCA-${word} region ${number}`;
  return [
    TextEdit.insert({ line, character: 0 }, `${marker('BEGIN')}\n`),
    TextEdit.insert(
      { line: lastLine, character: document.lines[lastLine]?.length ?? 0 },
      `\n${marker('END')}`,
    ),
  ];
}

export function quickFixesIn({ document, uri }: OpenFile, { start, end }: Range): CodeAction[] {
  return document.lineReadings.slice(start.line, end.line + 1).flatMap(({ problems }, offset) => {
    const line = start.line + offset;
    return problems.flatMap(({ fixes = [] }) =>
      fixes.map(({ title, lines }) => {
        const text = lines.map((it) => `${indentOf(document.lines[line])}${it}\n`).join('');
        return {
          title,
          kind: CodeActionKind.QuickFix,
          edit: { changes: { [uri]: [TextEdit.insert({ line, character: 0 }, text)] } },
        };
      }),
    );
  });
}

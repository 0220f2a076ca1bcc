import { SymbolKind, type DocumentSymbol, type FoldingRange } from 'vscode-languageserver';
import { functionsOf, plural, type Document, type Region } from '../analysis';
import { rangeOf, type OpenFile } from './open-file';

export function titleOf({ kind, name }: Region): string {
  if (kind === 'loop') return `Loop ${name}`;
  return name || { file: 'Whole file', marked: 'Region', selection: 'Selection' }[kind];
}

/** Functions, each with the regions that lie within it, and then the other regions. */
export function symbolsOf({ document }: OpenFile): DocumentSymbol[] {
  const functions = functionsOf(document.controlFlow()).map(({ label, lastLine }) => ({
    name: label.value.name || '""',
    kind: SymbolKind.Function,
    range: linesOf(document, label.line, lastLine),
    selectionRange: rangeOf(label.line, label.value),
    children: [] as DocumentSymbol[],
  }));
  const outside: DocumentSymbol[] = [];
  let next = 0;
  for (const region of document.regions()) {
    const { head, firstLine, lastLine, instructions } = region;
    if (head === undefined) continue;
    while (next < functions.length && functions[next].range.start.line <= firstLine) next++;
    const around =
      next > 0 && functions[next - 1].range.end.line >= lastLine
        ? functions[next - 1].children
        : outside;
    around.push({
      name: titleOf(region),
      detail: plural(instructions.length, 'instruction'),
      kind: SymbolKind.Namespace,
      range: linesOf(document, firstLine, lastLine),
      selectionRange: rangeOf(head.line, head.value),
    });
  }
  return [...functions, ...outside];
}

export function foldsOf(file: OpenFile): FoldingRange[] {
  return symbolsOf(file)
    .flatMap((symbol) => [symbol, ...(symbol.children ?? [])])
    .map(({ range }) => ({ startLine: range.start.line, endLine: range.end.line }))
    .filter(({ startLine, endLine }) => endLine > startLine);
}

function linesOf({ lines }: Document, first: number, last: number): DocumentSymbol['range'] {
  return {
    start: { line: first, character: 0 },
    end: { line: last, character: lines[last].length },
  };
}

/** Cuts LLVM's printed text into operands and modifiers. */

export interface Part {
  readonly text: string;
  /** The separator that precedes it. */
  readonly before: string;
}

const PART = /([\s,]*)(\/\*.*?\*\/|[[\]]|(?:[^\s,[\]()]|\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\))+)/g;

/** All but the mnemonic. The brackets of an address list are parts of their own. */
export function partsOf(printed: string): Part[] {
  return [...printed.matchAll(PART)].slice(1).map(([, before, text]) => ({ before, text }));
}

export const textsOf = (printed: string): string[] => partsOf(printed).map(({ text }) => text);

/** With both halves of a dual-issue instruction. */
export function mnemonicOf(printed: string): string {
  const [first, partner] = [/^\S*/.exec(printed)?.[0], / :: (\S+)/.exec(printed)?.[1]];
  return partner === undefined ? (first ?? '') : `${first}::${partner}`;
}

/** What is left of `texts` once each of `others` has struck out one equal text. */
export function without(texts: readonly string[], others: readonly string[]): string[] {
  const rest = [...texts];
  for (const other of others) {
    const at = rest.indexOf(other);
    if (at >= 0) rest.splice(at, 1);
  }
  return rest;
}

export function replacePart(printed: string, old: string, text: string): string {
  const parts = partsOf(printed);
  const at = parts.findLastIndex((part) => part.text === old);
  const spelt = parts.map((part, index) => part.before + (index === at ? text : part.text));
  return printed.split(/\s/)[0] + spelt.join('');
}

export const REGISTER = /\b[vsa](?:\d+|\[\d+:\d+\])/g;
export const isNumbered = (name: string): boolean =>
  /^[vsa](?:\d+(?:\.[lh])?|\[\d+:\d+\])$/.test(name);
/** No seed uses the register a16, so that is the modifier. */
export const isRegister = (text: string): boolean => isNumbered(text) && text !== 'a16';

/** The lists that are spread over the sources' modifier slots. The assembler has defaults for them. */
export const withoutLists = (printed: string): string =>
  printed.replaceAll(/ (?:op_sel|neg_lo|neg_hi)\w*:\[[^\]]*\]/g, '');

import { DATA_SECTIONS } from './directives';

/**
 * Whether each section holds code (`c`) or data (`d`), as a stack of pairs of the previous and the
 * current section. It is a string so that equal states compare equal.
 */
export type Sections = string;

export const FIRST_SECTION: Sections = 'cc';

export function isInCode(sections: Sections): boolean {
  return sections.endsWith('c');
}

/** Undefined if the directive does not switch sections. */
export function sectionsAfter(
  sections: Sections,
  directive: string,
  argumentText: string,
): Sections | undefined {
  const [outer, previous, current] = [sections.slice(0, -2), sections.at(-2), sections.at(-1)];
  switch (directive) {
    case '.text':
      return `${outer}${current}c`;
    case '.section':
      return `${outer}${current}${kindOf(argumentText)}`;
    case '.pushsection':
      return `${sections}${current}${kindOf(argumentText)}`;
    case '.data_region':
      return `${sections}${current}d`;
    case '.popsection':
    case '.end_data_region':
      return outer || sections;
    case '.previous':
      return `${outer}${current}${previous}`;
    default:
      return DATA_SECTIONS.has(directive) ? `${outer}${current}d` : undefined;
  }
}

function kindOf(argumentText: string): string {
  const flags = /,\s*"([^"]*)"/.exec(argumentText)?.[1];
  const isCode = flags?.includes('x') ?? /^"?\.text\b|^__TEXT\s*,\s*__text\b/.test(argumentText);
  return isCode ? 'c' : 'd';
}

/** The directives that only AArch64 has. Most of them choose the features for what follows. */
import type { Isa } from '../../model/isa';
import { didYouMean, fail, type Span } from '../../source/problems';
import { suggest } from '../../source/suggest';
import type { Token, Tokens } from '../../source/tokens';
import type { State } from './mode';
import type { ArchitecturesRecord } from './records';

const INERT = new Set(
  `tlsdesccall tlsdescadd tlsdescldr ltorg pool variant_pcs loh data_region end_data_region
   aeabi_subsection aeabi_attribute`
    .split(/\s+/)
    .map((name) => `.${name}`),
);

/** Undefined if the directive is not one of these. */
export function stateAfter(name: Token, tokens: Tokens, state: State, isa: Isa): State | undefined {
  const directive = name.text.toLowerCase();
  if (INERT.has(directive)) return state;
  if (directive === '.unreq') {
    if (tokens.peek().kind !== 'name') tokens.expected('a name');
    const dropped = tokens.next().text.toLowerCase();
    const aliases = Object.entries(state.aliases).filter(([alias]) => alias !== dropped);
    return { ...state, aliases: Object.fromEntries(aliases) };
  }
  if (!['.arch', '.cpu', '.arch_extension'].includes(directive)) return undefined;

  if (tokens.atEnd()) tokens.expected('a name');
  const { architectures, extensions } = isa.pack.get<ArchitecturesRecord>('architectures');
  const words = [...tokens.rest().matchAll(/[^+\s]+/g)].map((match) => {
    const start = tokens.peek().start + match.index;
    return { text: match[0].toLowerCase(), start, end: start + match[0].length };
  });
  let [cpu, changes] = ['generic', [...state.features].map((it) => `+${it}`)];
  if (directive !== '.arch_extension') {
    const first = words.shift() ?? tokens.expected('a name');
    if (directive === '.cpu') {
      if (!isa.knowsCpu(first.text)) failUnknown('CPU', first, isa.cpuNames());
      [cpu, changes] = [first.text, []];
    } else if (Object.hasOwn(architectures, first.text)) changes = [...architectures[first.text]];
    else failUnknown('architecture', first, Object.keys(architectures));
  } else {
    // The features are the present ones, and not those of any CPU.
    changes.unshift(...[...isa.featuresOf(cpu)].map((it) => `-${it}`));
  }

  const featureOf = (extension: string): string | undefined =>
    Object.hasOwn(extensions, extension)
      ? extensions[extension].slice(1)
      : isa.featureNames().find((it) => it === extension);
  for (const word of words) {
    const sign = featureOf(word.text) === undefined && word.text.startsWith('no') ? '-' : '+';
    const feature = featureOf(word.text.slice(sign === '-' ? 2 : 0));
    if (feature === undefined) failUnknown('extension', word, Object.keys(extensions));
    changes.push(sign + feature);
    // From Armv8.4, `crypto` also stands for the two later sets of cryptographic instructions.
    if (feature !== 'crypto') continue;
    const later = isa.featuresOf(cpu, changes).has('v8.4a') ? ['sha3', 'sm4'] : [];
    changes.push(...['aes', 'sha2', ...later].map((it) => sign + it));
  }
  return { ...state, features: isa.featuresOf(cpu, changes) };
}

function failUnknown(what: string, word: Span & { text: string }, known: string[]): never {
  fail('syntax', word, `unknown ${what} '${word.text}'${didYouMean(suggest(word.text, known))}`);
}

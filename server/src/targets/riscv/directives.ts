import type { Isa } from '../../model/isa';
import { nameOf } from '../../source/literals';
import { didYouMean, fail, type Span } from '../../source/problems';
import { suggest } from '../../source/suggest';
import type { Token, Tokens } from '../../source/tokens';
import type { Mode } from '../target';
import type { Profile } from './lexicon';
import type { Modes, State } from './mode';
import { LANDING_PADS } from './records';

const FEATURE_OPTIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ['rvc', ['+c']],
  ['norvc', ['-c', '-zca']],
  ['exact', ['+exact-asm']],
  ['noexact', ['-exact-asm']],
  ['relax', []],
  ['norelax', []],
  ['csr-check', []],
  ['no-csr-check', []],
]);
const OPTIONS = ['push', 'pop', 'arch', 'pic', 'nopic', ...FEATURE_OPTIONS.keys()];
const ARCH_TAGS = ['5', 'arch', 'Tag_arch', 'Tag_RISCV_arch'];
const INERT_DIRECTIVES = ['.variant_cc', '.dtprelword', '.dtpreldword'];
const GENERAL_PURPOSE = ['i', 'm', 'a', 'f', 'd', 'zicsr', 'zifencei'];

/**
 * An architecture string leaves these as they are. The first two are no extensions, and llvm-mca
 * encodes `tail` for the CPU's landing pads whatever the file says.
 */
const KEPT_FEATURES = ['exact-asm', 'lui-addi-fusion', LANDING_PADS];

/** Reads `.option` and `.attribute`. */
export class Directives {
  constructor(
    private readonly isa: Isa,
    private readonly modes: Modes,
  ) {}

  read(directive: Token, tokens: Tokens, mode: Mode): Mode | undefined {
    const name = directive.text.toLowerCase();
    if (name !== '.option' && name !== '.attribute')
      return INERT_DIRECTIVES.includes(name) ? mode : undefined;
    const state = this.modes.stateOf(mode);
    const next =
      name === '.option' ? this.readOption(tokens, state) : this.readAttribute(tokens, state);
    tokens.expectEnd();
    return this.modes.modeOf(next);
  }

  private readOption(tokens: Tokens, state: State): State {
    if (tokens.atEnd()) tokens.expected('an option');
    const option = readWord(tokens);
    switch (option.text) {
      case 'push':
        return { ...state, pushed: this.modes.modeOf(state) };
      case 'pop':
        if (state.pushed === undefined) fail('syntax', option, "no '.option push' comes before");
        return { ...this.modes.stateOf(state.pushed), vector: state.vector };
      case 'pic':
      case 'nopic':
        return { ...state, pic: option.text === 'pic' };
      case 'arch':
        return { ...state, profile: this.readChanges(tokens, state.profile) };
    }
    const changes = FEATURE_OPTIONS.get(option.text);
    if (changes === undefined) {
      const hint = didYouMean(suggest(option.text, OPTIONS));
      fail('syntax', option, `unknown option '${option.text}'${hint}`);
    }
    const { width, features } = state.profile;
    return { ...state, profile: this.modes.profileOf(width, features, changes) };
  }

  private readChanges(tokens: Tokens, before: Profile): Profile {
    let profile = before;
    do {
      tokens.expect(',');
      const sign = tokens.at('+') || tokens.at('-') ? tokens.next().text : undefined;
      if (tokens.peek().kind !== 'name') tokens.expected('an extension');
      const word = tokens.next();
      profile = sign
        ? this.modes.profileOf(profile.width, profile.features, [
            sign + this.featureOf(word.text, word),
          ])
        : this.profileOfString(word.text, word, profile);
    } while (!tokens.atEnd());
    return profile;
  }

  private readAttribute(tokens: Tokens, state: State): State {
    if (tokens.atEnd()) tokens.expected('an attribute');
    const tag = tokens.next();
    tokens.expect(',');
    if (!ARCH_TAGS.includes(tag.text)) {
      if (tokens.atEnd()) tokens.expected('a value');
      while (!tokens.atEnd()) tokens.next();
      return state;
    }
    if (tokens.peek().kind !== 'string') tokens.expected('a string such as "rv64gc"');
    const token = tokens.next();
    return { ...state, profile: this.profileOfString(nameOf(token), token, state.profile) };
  }

  /** Reads a string such as `rv64gc_zba1p0` or `rva22u64_v`. */
  private profileOfString(text: string, at: Span, { width, features }: Profile): Profile {
    const match = /^rv(?:(32|64)([ieg].*)|[a-z]\d\d[usm](32|64)(_.*)?)$/.exec(text);
    if (!match) fail('syntax', at, `'${text}' is no architecture string such as 'rv64gc_zba'`);
    const [, plainWidth, extensions = text, profileWidth] = match;
    const stated = plainWidth ?? profileWidth;
    if (stated !== String(width))
      fail('syntax', at, `this is RV${stated} code, but the file is read as riscv${width}`);
    const names = extensions
      .split('_')
      .flatMap((part) => part.match(/^rv.*|[zsx].*|[a-z](?:\d+(?:p\d+)?)?|./g) ?? [])
      .flatMap((name) => (/^g\d*(?:p\d+)?$/.test(name) ? GENERAL_PURPOSE : [name]));
    return this.modes.profileOf(width, [
      ...names.map((name) => this.featureOf(name, at)),
      ...KEPT_FEATURES.filter((it) => features.has(it)),
    ]);
  }

  /** The name may end in a version. */
  private featureOf(written: string, at: Span): string {
    const known = this.isa.featureNames();
    const name = written.replace(/\d+(?:p\d+)?$/, '');
    const feature = [written, name]
      .flatMap((it) => [it, `experimental-${it}`])
      .find((it) => known.includes(it));
    return (
      feature ??
      fail('syntax', at, `unknown extension '${name}'${didYouMean(suggest(name, known))}`)
    );
  }
}

/** A name that may have hyphens in it. */
function readWord(tokens: Tokens): Span & { text: string } {
  const first = tokens.next();
  while (tokens.accept('-')) tokens.next();
  const span = tokens.spanFrom(first);
  return { ...span, text: tokens.line.slice(span.start, span.end) };
}

import type { Operand } from '../../model/instruction';
import type { Pack } from '../../model/pack';
import type {
  CsrNamesRecord,
  Domain,
  ImmediateDomain,
  Layout,
  Needs,
  RegisterDomain,
  RegisterSpellingsRecord,
  RegistersRecord,
  Width,
} from './records';

/** A width and the extensions that are on. */
export interface Profile {
  readonly width: Width;
  readonly features: ReadonlySet<string>;
}

/** Typed look-ups in the pack. */
export class Lexicon {
  private readonly membersByName = new WeakMap<RegisterDomain, Map<string, number>>();

  constructor(readonly pack: Pack) {}

  layoutOf(opcode: number): Layout {
    return this.pack.get<Layout>(`layout/${opcode}`);
  }

  opcodeNamed(name: string): number {
    return this.pack.get<number>(`opcode-named/${name}`);
  }

  domainsOf(opcode: number, width: Width): Domain[] {
    return this.layoutOf(opcode).domains[width].map((id) => this.pack.get<Domain>(`domain/${id}`));
  }

  needs(id: number): Needs {
    return this.pack.get<Needs>(`needs/${id}`);
  }

  meets(needs: number, { features }: Profile): boolean {
    return this.needs(needs).some((set) => set.every((feature) => features.has(feature)));
  }

  /** The fewest features that would meet the needs, by preference without a change of width. */
  lacks(needs: number, { features }: Profile): string[] {
    const cost = (set: string[]): number => set.length + (set.some(isWidth) ? 10 : 0);
    return this.needs(needs)
      .map((set) => set.filter((feature) => !features.has(feature)))
      .reduce((best, set) => (cost(set) < cost(best) ? set : best));
  }

  registerName(register: number): string {
    return this.pack.get<RegistersRecord>('registers')[register][0];
  }

  encodingOf(register: number): number {
    return this.pack.get<RegistersRecord>('registers')[register][1];
  }

  get registerSpellings(): RegisterSpellingsRecord {
    return this.pack.get<RegisterSpellingsRecord>('register-spellings');
  }

  /** The printed name of the register that is written so, if any is. */
  printedNameOf(written: string): string | undefined {
    const spellings = this.registerSpellings;
    return Object.hasOwn(spellings, written) ? spellings[written] : undefined;
  }

  /** The first id with that printed name. */
  registerNamed(name: string): number {
    return this.pack.get<RegistersRecord>('registers').findIndex(([it]) => it === name);
  }

  memberNamed(domain: RegisterDomain, name: string): number | undefined {
    let members = this.membersByName.get(domain);
    if (members === undefined) {
      members = new Map(domain.members.map((id) => [this.registerName(id), id]));
      this.membersByName.set(domain, members);
    }
    return members.get(name);
  }

  csrName(number: bigint, profile: Profile): string | undefined {
    const names = this.pack.find<CsrNamesRecord>(`csr-name/${number}`);
    return names?.find(([, needs]) => this.meets(needs, profile))?.[0];
  }
}

export function isWidth(feature: string): boolean {
  return feature === '32bit' || feature === '64bit';
}

/** Such as `%lo`, or nothing for any other symbolic expression. */
export function specifierOf(value: Operand): string {
  const isUnary = typeof value === 'object' && value.kind === 'unary';
  return isUnary && value.operator.startsWith('%') ? value.operator : '';
}

export function inRange({ ranges, step }: ImmediateDomain, value: bigint): boolean {
  return ranges.some(([from, to]) => value >= from && value <= to) && value % BigInt(step) === 0n;
}

export function holds(domain: Domain, operand: Operand): boolean {
  if (domain.kind === 'mask') return operand === 0 || operand === domain.register;
  if (typeof operand === 'number')
    return domain.kind === 'register' && domain.members.includes(operand);
  if (domain.kind === 'register') return false;
  if (typeof operand === 'bigint') return inRange(domain, operand);
  return domain.specifiers.includes(specifierOf(operand));
}

export function isOptional(domain: Domain): boolean {
  return domain.kind === 'mask' || (domain.kind === 'immediate' && domain.omitted !== undefined);
}

import type { Pack } from '../../model/pack';
import type { RegisterKind, RegistersRecord } from './records';

export interface Register {
  readonly id: number;
  readonly name: string;
  readonly kind: RegisterKind;
  readonly encoding: number;
}

const ADDRESS_BITS: Partial<Record<RegisterKind, number>> = {
  gpr16: 16,
  gpr32: 32,
  eip: 32,
  eiz: 32,
  gpr64: 64,
  rip: 64,
  riz: 64,
};

/** The width of the addresses that a register can take part in, if it is not a vector. */
export const addressBitsOf = ({ kind }: Register): number | undefined => ADDRESS_BITS[kind];

export const isGeneral = ({ kind }: Register): boolean => kind.startsWith('gpr');
export const isVector = ({ kind }: Register): boolean => /^[xyz]mm$/.test(kind);
export const isApx = (register: Register): boolean => register.encoding > 15 && isGeneral(register);

/** `spl` to `dil` share their numbers with `ah` to `bh`, and differ from them by a REX prefix. */
export const needsRex = ({ kind, encoding }: Register): boolean => kind === 'gpr8' && encoding >= 4;

export function needs64BitMode(register: Register): boolean {
  const wide = addressBitsOf(register) === 64;
  return wide || register.encoding >= 8 || register.kind === 'eip' || needsRex(register);
}

export class Registers {
  /** By id. Id 0 is no register. */
  readonly all: readonly Register[];
  private readonly byName = new Map<string, Register>();

  constructor(pack: Pack) {
    const record = pack.get<RegistersRecord>('registers');
    this.all = record.map(([name, kind, encoding], id) => ({ id, name, kind, encoding }));
    for (const register of this.all) {
      if (register.kind === 'hidden') continue;
      this.byName.set(register.name, register);
      if (register.kind === 'debug') this.byName.set(`db${register.encoding}`, register);
    }
  }

  named(name: string): Register | undefined {
    return this.byName.get(name) ?? this.byName.get(name.toLowerCase());
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }
}

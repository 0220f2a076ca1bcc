import type { CostedInstruction } from '../../server/src/analysis';
import { enlarged } from '../../server/src/refined/back-end';
import type { Machine } from '../../server/src/sim/machine';
import type { Access, Semantics } from '../../server/src/targets/semantics';
import { x86Semantics } from '../../server/src/targets/x86/semantics';
import type { MeasuredForm } from '../measure/data';
import { documentOn } from '../measure/form-list';
import { BACK_ENDS } from './published';

export interface Form extends MeasuredForm {
  readonly example: CostedInstruction;
  readonly name: string;
  readonly access?: Access;
}

/** The measured forms of a CPU, each with what LLVM's model makes of it. */
export class FormTable {
  readonly forms: readonly Form[];
  readonly modelled: Machine;
  /** With the units that the real core has. */
  readonly machine: Machine;
  readonly semantics: Semantics;
  private readonly samples = new Map<string, CostedInstruction>();

  constructor(
    private readonly cpu: string,
    measured: readonly MeasuredForm[],
  ) {
    const document = documentOn(cpu, measured.map(({ text }) => text).join('\n'));
    const { target, model } = document.setup;
    this.semantics = x86Semantics(target.isa);
    this.forms = measured.map((form, line) => {
      const [example] = document.instructionsOn(line);
      const { accesses, variant = '' } = this.semantics.meaningOf(example.instruction);
      return {
        ...form,
        example,
        access: accesses?.[0],
        name: variant + target.isa.opcode(example.instruction.opcode).name,
      };
    });
    this.modelled = model.machine;
    this.machine = enlarged(model.machine, BACK_ENDS[cpu]);
  }

  /** The same form with a register for its memory operand. */
  siblingOf({ name, access }: Form): Form | undefined {
    const wanted = name.replace(/m(?=[a-z]*\d*(CL|_Int)?$)/, 'r');
    return access && this.forms.find((it) => it.name === wanted && !it.access);
  }

  formOf(name: string): Form {
    const form = this.forms.find((it) => it.name === name);
    if (form === undefined) throw new Error(`${name} has not been measured`);
    return form;
  }

  sample(text: string): CostedInstruction {
    const sample = this.samples.get(text) ?? documentOn(this.cpu, text).instructionsOn(0)[0];
    this.samples.set(text, sample);
    return sample;
  }
}

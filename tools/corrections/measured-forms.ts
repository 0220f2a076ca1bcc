import type { Basis, FormRecord } from '../../server/src/refined/records';
import { ONE_FLAG } from '../../server/src/targets/x86/renaming';
import type { FormDemands } from './form-demands';
import { domainOf, latenciesOf } from './form-latencies';
import type { FormTable } from './form-table';

const OTHER_CONDITION: Basis = { kind: 'assumed', source: 'as measured for another condition' };

export type FormCorrection = [opcode: string, schedClass: number, record: FormRecord];

/** A correction for each form that the model has wrong. */
export function* measuredForms(
  table: FormTable,
  demands: FormDemands,
  storeLatency: number,
  basis: Basis,
): Generator<FormCorrection> {
  for (const form of table.forms) {
    const { operation, timing } = form.example;
    if (operation.eliminableMove) continue;
    const [uops, demand] = [demands.uopsOf(form), demands.demandOf(form)];
    const changes = {
      uops: uops === operation.uops ? undefined : uops,
      demand: demands.isAsModelled(form, demand) ? undefined : demand,
      domain: domainOf(table, form),
      ...latenciesOf(table, form, storeLatency),
    };
    if (Object.values(changes).every((it) => it === undefined)) continue;
    const { schedClass } = timing.choice;
    yield [form.name, schedClass, { ...changes, basis }];
    // Zen 3's data has one condition for each conditional move.
    const other = ONE_FLAG + form.name;
    if (/^CMOV\d/.test(form.name) && !table.forms.some(({ name }) => name === other))
      yield [other, schedClass, { ...changes, basis: OTHER_CONDITION }];
  }
}

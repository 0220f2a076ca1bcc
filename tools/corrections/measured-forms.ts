import type { Basis, FormRecord } from '../../server/src/refined/records';
import type { FormDemands } from './form-demands';
import { domainOf, latenciesOf } from './form-latencies';
import type { FormTable } from './form-table';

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
    if (Object.values(changes).some((it) => it !== undefined))
      yield [form.name, timing.choice.schedClass, { ...changes, basis }];
  }
}

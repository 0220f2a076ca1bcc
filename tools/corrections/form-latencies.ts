/** An instruction form's latencies, from the chains that were measured. */
import type { Domain, FormRecord } from '../../server/src/refined/records';
import type { Form, FormTable } from './form-table';

/** Empty if the model has them right. `storeLatency` is what it gives to a plain store. */
export function latenciesOf(
  table: FormTable,
  form: Form,
  storeLatency: number,
): Pick<FormRecord, 'latency' | 'highHalf' | 'crossing' | 'shortcut'> {
  const { access, example, highLatency, roundTrip, fromFlags } = form;
  const { operation } = example;
  if (access?.isMove || (access && !access.loads)) return {};
  const whole = (cycles?: number): number | undefined => cycles && Math.max(1, Math.round(cycles));
  let latency = whole(form.latency ?? table.siblingOf(form)?.latency);
  if (access?.stores) return { latency: latency && latency + storeLatency };
  const shortcut = shortcutOf(table, form);
  if (latency && shortcut > 0) return { latency: latency + shortcut, shortcut };
  let crossing = fromFlags && latency ? Math.round(fromFlags) - latency : 0;
  if (roundTrip !== undefined) {
    // Only the sum of the two ways can be measured. The model is trusted on a plain move out of a vector.
    const { example: out, roundTrip: both = 0 } = table.formOf('VMOVPQIto64rr');
    const isOut = table.semantics.generalRegister(operation.writes[0].register) !== undefined;
    const total =
      whole(roundTrip - (isOut ? both - out.operation.latency : out.operation.latency)) ?? 0;
    crossing = Math.max(0, total - (latency ??= total));
  }
  const highHalf = highLatency && latency ? Math.round(highLatency) - latency : 0;
  const lead = Math.max(
    0,
    ...operation.reads.flatMap(({ advances }) => advances.map(([, it]) => it)),
  );
  const isAsModelled = latency === operation.latency - lead && crossing + highHalf === 0;
  return isAsModelled
    ? {}
    : { latency, highHalf: highHalf || undefined, crossing: crossing || undefined };
}

/** What a floating-point addition takes longer in a chain with an integer one, if that is all that slows it. */
function shortcutOf(table: FormTable, form: Form): number {
  if (!/^V?(ADD|SUB|ADDSUB)[PS][SD]/.test(form.name) || bypassOf(table) > 0) return 0;
  const { latency, withInteger } = table.siblingOf(form) ?? form;
  const other = table.formOf('VPADDDrr').latency ?? 0;
  return latency && withInteger ? Math.round(withInteger - other - latency) : 0;
}

export function domainOf(table: FormTable, form: Form): Domain | undefined {
  const { latency, withFloat, withInteger } = form.withFloat
    ? form
    : (table.siblingOf(form) ?? form);
  if (!latency || !withFloat || !withInteger || form.access?.isMove) return undefined;
  const [toFloat, toInteger] = [
    withFloat - (table.formOf('VADDPSrr').latency ?? 0),
    withInteger - (table.formOf('VPADDDrr').latency ?? 0),
  ];
  if (Math.abs(toFloat - toInteger) < 1.5) return undefined;
  return toFloat < toInteger ? 'float' : 'integer';
}

/** The cycles that a value loses on its way to the other vector units. */
export function bypassOf(table: FormTable): number {
  const { latency = 0, withFloat = 0 } = table.formOf('VPADDDrr');
  const lost = Math.round(withFloat - latency - (table.formOf('VADDPSrr').latency ?? 0));
  return Math.floor(lost / 2);
}

import type { Field, Form } from '../../../server/src/targets/aarch64/fields';
import type {
  FormRecord,
  LinearField,
  Needs,
  TableField,
  TableRecord,
} from '../../../server/src/targets/aarch64/records';
import { shapeOf } from '../../../server/src/targets/aarch64/template';
import { groupBy } from '../../collections';
import type { PackWriter } from '../pack-writer';

/** A form with the features that its spelling needs. */
export interface FinishedForm {
  readonly form: Form;
  /** For a table of names, what each entry needs. */
  readonly entryNeeds?: ReadonlyMap<Field, ReadonlyMap<number, Needs>>;
  /** Among the forms of one shape, the lowest rank is tried first. */
  readonly rank: number;
  /** The template that it is written with. Undefined if the assembler does not read it back. */
  readonly written: string | undefined;
}

/** Stores forms, and at the end their index by shape. */
export class FormWriter {
  private readonly written: { id: number; shape: string; rank: number }[] = [];

  constructor(private readonly pack: PackWriter) {}

  add({ form, entryNeeds, rank, written }: FinishedForm): number {
    const fields = form.fields.map((field) => this.addField(field, entryNeeds?.get(field)));
    const id = this.pack.share<FormRecord>('form', { ...form, fields });
    if (written !== undefined) this.written.push({ id, shape: shapeOf(written), rank });
    return id;
  }

  finish(): void {
    const byShape = groupBy(this.written, ({ shape }) => shape);
    for (const [shape, forms] of byShape) {
      const ids = forms.sort((a, b) => a.rank - b.rank).map(({ id }) => id);
      this.pack.set(`shape/${shape}`, [...new Set(ids)]);
    }
    const mnemonics = new Set([...byShape.keys()].map((shape) => shape.split(' ')[0]));
    this.pack.set('mnemonics', [...mnemonics].sort());
  }

  private addField(field: Field, entryNeeds?: ReadonlyMap<number, Needs>): number {
    const { pack } = this;
    if (!('table' in field)) return pack.share<LinearField>('field', field);
    const needs = [...(entryNeeds ?? [])].map(([at, it]) => [at, pack.share('needs', it)] as const);
    const table = pack.share<TableRecord>('table', {
      entries: field.table.record.entries,
      needs: needs.length > 0 ? Object.fromEntries(needs) : undefined,
    });
    return pack.share<TableField>('field', { ...field, table });
  }
}

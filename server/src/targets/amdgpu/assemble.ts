/** Chooses the form of a statement, or says why there is none. */
import type { Instruction } from '../../model/instruction';
import { fail, StatementError } from '../../source/problems';
import { suggest } from '../../source/suggest';
import { literalsOf } from './encode';
import type { Forms } from './forms';
import { GpuView } from './gpu';
import { match, type Mismatch } from './match';
import { stemOf, suffixOf, type Profile } from './records';
import type { Statement } from './written';

export function assemble(statement: Statement, forms: Forms, gpu: GpuView): Instruction {
  const result = choose(statement, forms, gpu);
  if (result === undefined) return explainMnemonic(statement, forms, gpu);
  if ('opcode' in result) {
    if (literalsOf(result, gpu.pack).length > 1)
      fail('bad-operands', statement, 'an instruction can hold only one literal');
    return result;
  }
  const { otherProfile } = gpu;
  if (otherProfile !== undefined && fitsOn(otherProfile, statement, forms, gpu)) {
    const [needed, change] =
      otherProfile === gpu.cpu ? ['32', '+wavefrontsize32'] : ['64', '+wavefrontsize64'];
    fail(
      'bad-operands',
      result.at,
      `${result.reason}; these operands are for wave${needed} (-mattr=${change})`,
    );
  }
  return fail('bad-operands', result.at, result.reason);
}

/** Undefined if the CPU lacks the mnemonic. */
function choose(
  statement: Statement,
  forms: Forms,
  gpu: GpuView,
): Instruction | Mismatch | undefined {
  const candidates = forms.of(statement.mnemonic, gpu);
  let best: Mismatch | undefined;
  for (const form of candidates) {
    const result = match(statement, form, gpu);
    if ('opcode' in result) return result;
    if (best === undefined || result.progress > best.progress) best = result;
  }
  for (const form of candidates.filter(({ mnemonic }) =>
    /^v_(?:cmp|cndmask|add_co_ci|sub\w*_co_ci)/.test(mnemonic),
  )) {
    const result = match(statement, form, gpu, true);
    if ('opcode' in result) return result;
  }
  return best;
}

function fitsOn(profile: Profile, statement: Statement, forms: Forms, { pack }: GpuView): boolean {
  try {
    return 'opcode' in (choose(statement, forms, new GpuView(pack, profile)) ?? {});
  } catch (error) {
    if (error instanceof StatementError) return false;
    throw error;
  }
}

function explainMnemonic(statement: Statement, forms: Forms, gpu: GpuView): never {
  const { mnemonic, first, operands } = statement;
  const profiles = forms.profilesWith(mnemonic);
  const name = mnemonic.replace('::', ' :: ');
  if (profiles.includes(gpu.profile)) {
    fail(
      'unavailable-instruction',
      first,
      `${stemOf(mnemonic)} has no ${suffixOf(mnemonic)} encoding on ${gpu.cpu}`,
    );
  }
  if (gpu.otherProfile !== undefined && profiles.includes(gpu.otherProfile)) {
    fail(
      'unavailable-instruction',
      first,
      `${name} is only for wave${gpu.otherProfile === gpu.cpu ? 32 : 64}`,
    );
  }
  if (profiles.length > 0) {
    const cpus = profiles.map((it) => it.split('/')[0]);
    const other = cpus.find((it) => /^gfx[\da-f]+$/.test(it)) ?? cpus[0];
    fail('unavailable-instruction', first, `${gpu.cpu} does not have ${name} (${other} does)`);
  }
  const halves = forms.names();
  const stranger = mnemonic.split('::').findIndex((half) => !halves.has(stemOf(half)));
  if (stranger < 0) {
    const reason = mnemonic.includes('::')
      ? `${name} is not a valid pair`
      : `${name} must be paired with another by '::'`;
    fail('bad-operands', first, reason);
  }
  const at =
    stranger === 0
      ? first
      : (operands[operands.findIndex(({ text }) => text === '::') + 1] ?? first);
  const written = mnemonic.split('::')[stranger];
  const suggestion = suggest(stemOf(written), forms.names(gpu.profile));
  return fail('unknown-mnemonic', at, at.text, suggestion && suggestion + suffixOf(written));
}
